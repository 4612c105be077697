package org.fpinn.internal.plugins.network.extensions;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.spi.PresetType;

/** The preset {@code paper}: the scheme, the trial function and the training of Ma, Xie and Yin. */
public final class PaperPreset extends OptionlessExtension implements PresetType<OptionlessExtension.None> {
    private static final int STEADY_STEPS = 20_000;
    private static final int EVOLVING_STEPS = 100_000;

    public PaperPreset() {
        super("paper", "The paper's scheme, trial function and training. Other keys override the preset.");
    }

    @Override
    public Map<String, Object> keys(None options, Map<String, Object> file) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("scheme", "qe-mc");
        keys.put(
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
        keys.put(
                "training",
                Map.of(
                        "optimizer",
                        "adam",
                        "steps",
                        evolves(file) ? EVOLVING_STEPS : STEADY_STEPS,
                        "points",
                        100,
                        "estimates",
                        1,
                        "sampling",
                        "uniform-radius",
                        "tolerance",
                        0));
        Object time = file.get("equation") instanceof Map<?, ?> equation ? equation.get("time") : null;
        if ("caputo".equals(time instanceof Map<?, ?> typed ? typed.get("type") : time)) {
            keys.put("equation", Map.of("time", Map.of("rule", "gauss-jacobi")));
        }
        return keys;
    }

    private static boolean evolves(Map<String, Object> file) {
        Stream<?> equations = file.get("equations") instanceof Map<?, ?> system
                ? system.values().stream()
                : Stream.ofNullable(file.get("equation"));
        return equations.anyMatch(section -> section instanceof Map<?, ?> keys && keys.containsKey("time"));
    }
}
