package org.fpinn.internal.runtime.read;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssertAlternative;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.document.Overrides;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.wiring.Services;

/** Loads run files from text, with the bundled plugins. */
final class RunFiles {
    static final RunLoader LOADER = Services.of(Registry.load(List.of())).loader();

    static final String POISSON = """
            domain: {type: ball, dimension: 3}
            equation:
              terms:
                - {type: fractional-laplacian, alpha: 1.5}
              source: 1
            """;

    private RunFiles() {}

    static Run load(String text, String... overrides) {
        return LOADER.loadText("run.yaml", text, Path.of(""), List.of(overrides), Map.of());
    }

    static ThrowableAssertAlternative<BadInputException> refusalOf(String text, String... overrides) {
        return assertThatExceptionOfType(BadInputException.class).isThrownBy(() -> load(text, overrides));
    }

    /** Returns the value at a key path of the run's written form. */
    static Object written(Run run, String path) {
        Object value = run.tree(run.method());
        for (String step : Overrides.steps(path)) {
            value = value instanceof List<?> list ? list.get(Integer.parseInt(step)) : ((Map<?, ?>) value).get(step);
        }
        return value;
    }
}
