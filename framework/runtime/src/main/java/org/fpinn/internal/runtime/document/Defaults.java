package org.fpinn.internal.runtime.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.document.YamlNode.Origin;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;

/** The layers under a user's keys: the preset, what a stored run hands down, and the extensions that are used when none is named. */
public final class Defaults {
    public static final String AUDIT_SCHEME = "chord";

    public static final List<String> FEATURES = List.of("boundary-powers", "corners", "initial-layer", "data");

    /** The type that a mapping of options without one refers to. */
    public static final Map<ExtensionPoint, String> NAMES = Map.of(
            ExtensionPoint.SCHEME, "chord", ExtensionPoint.OPTIMIZER, "gauss-newton", ExtensionPoint.BACKEND, "cpu");

    private Defaults() {}

    public static Entry under(Entry root, boolean paper, Map<String, Object> inherited) {
        YamlNode merged = paper ? merge(paper(root), root.node()) : root.node();
        var origin = new Origin(root.node().origin().source(), 0);
        YamlNode defaults = Overrides.put(
                new YamlNode.Absent(origin), ExtensionPoint.FEATURES.key(), YamlNode.of(FEATURES, origin));
        for (var name : NAMES.entrySet()) {
            defaults = Overrides.put(defaults, name.getKey().key(), YamlNode.of(name.getValue(), origin));
        }
        return new Entry("", merge(defaults, merge(YamlNode.of(inherited, origin), merged)));
    }

    private static YamlNode paper(Entry root) {
        Entry time = root.get("equation").get("time");
        Map<String, Object> preset = new LinkedHashMap<>();
        preset.put("scheme", "qe-mc");
        preset.put(
                "trial",
                Map.of(
                        "features",
                        Map.of("type", "boundary-powers", "count", 16, "spacing", "even"),
                        "network",
                        Map.of("width", 128, "depth", 4),
                        "scaling",
                        false,
                        "symmetry",
                        false));
        preset.put(
                "training",
                Map.of(
                        "optimizer",
                        "adam",
                        "steps",
                        RunFileKeys.times(root).findAny().isPresent() ? 100_000 : 20_000,
                        "points",
                        100,
                        "estimates",
                        1,
                        "sampling",
                        "uniform-radius",
                        "tolerance",
                        0));
        if (typeOf(time.node()).equals("caputo")) {
            preset.put("equation", Map.of("time", Map.of("rule", "gauss-jacobi")));
        }
        return YamlNode.of(preset, root.get("preset").node().origin());
    }

    /** Keys merge one by one. A list, a value or an extension of another type replaces what lies under it. */
    private static YamlNode merge(YamlNode lower, YamlNode upper) {
        if (upper instanceof YamlNode.Absent
                || (upper instanceof YamlNode.Scalar blank && blank.text().isEmpty())) {
            return lower;
        }
        String type = typeOf(upper);
        boolean sameType = type.isEmpty() || type.equals(typeOf(lower));
        boolean bothScalar = lower instanceof YamlNode.Scalar && upper instanceof YamlNode.Scalar;
        boolean section = lower instanceof YamlNode.Mapping && typeOf(lower).isEmpty();
        if ((section ? upper instanceof YamlNode.Mapping : sameType && !bothScalar)
                && new Entry("", lower).typed().node() instanceof YamlNode.Mapping below
                && new Entry("", upper).typed().node() instanceof YamlNode.Mapping above) {
            Map<String, YamlNode> entries = new LinkedHashMap<>(above.entries());
            below.entries().forEach((key, value) -> entries.merge(key, value, (own, under) -> merge(under, own)));
            return new YamlNode.Mapping(entries, upper.origin());
        }
        return upper;
    }

    private static String typeOf(YamlNode node) {
        YamlNode type =
                node instanceof YamlNode.Mapping mapping ? mapping.entries().get("type") : node;
        return type instanceof YamlNode.Scalar scalar ? scalar.text() : "";
    }
}
