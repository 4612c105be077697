package org.fpinn.internal.runtime.document;

import java.util.LinkedHashMap;
import java.util.Map;

/** Lays a user's keys over those of a preset, of a stored run or of a default. */
public final class Defaults {
    private Defaults() {}

    /** Keys merge one by one. A list, a value or an extension of another type replaces what lies under it. */
    public static YamlNode merge(YamlNode lower, YamlNode upper) {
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
