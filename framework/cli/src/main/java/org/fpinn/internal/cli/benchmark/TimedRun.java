package org.fpinn.internal.cli.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;

/** A named run file whose steps are timed. */
public record TimedRun(String name, String text) {
    /** Between them they use Gauss-Newton, tangents, rows of uneven length and ray inputs. */
    private static final List<TimedRun> DEFAULTS = List.of(
            new TimedRun("poisson-ball", """
                    domain: {type: ball, dimension: 100}
                    equation:
                      terms: [{type: fractional-laplacian, alpha: 1.5}]
                      solution: ball-anisotropic
                    """),
            new TimedRun("default, L-shape", """
                    domain: {type: polygon, vertices: [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]}
                    equation:
                      terms: [{type: fractional-laplacian, alpha: 1.5}]
                      source: 1
                    """),
            new TimedRun("default, 3-D in time", """
                    domain: {type: ball, dimension: 3}
                    equation:
                      time: {type: caputo, gamma: 0.5, until: 1}
                      terms: [{type: fractional-laplacian, alpha: 1.5}, {type: advection, velocity: 1}]
                      source: cos(3*x1) + x2*x3
                    """),
            new TimedRun("default, d = 100", """
                    domain: {type: ball, dimension: 100}
                    equation:
                      terms: [{type: fractional-laplacian, alpha: 1.5}]
                      source: cos(norm(x - x1/2))
                    """));

    /** {@return the problem, scheme and training of the peers} */
    public static TimedRun paper(int dimension) {
        return new TimedRun("paper, d = " + dimension, """
                preset: paper
                scheme: {type: qe-mc, sampling: separate}
                equation:
                  terms: [{type: fractional-laplacian, alpha: 1.5}]
                  solution: ball-smooth
                domain:
                  type: ball
                  dimension:\s""" + dimension);
    }

    /** {@return a few problems with the default settings, and the paper's step in each dimension} */
    public static List<TimedRun> all(List<Integer> dimensions) {
        return Stream.concat(DEFAULTS.stream(), dimensions.stream().map(TimedRun::paper))
                .toList();
    }

    /** {@return the run, with a backend written as in a run file} */
    public Run load(RunLoader loader, String backend, int threads) {
        List<String> overrides = List.of("backend=" + backend, "training.threads=" + threads, "training.steps=20000");
        return loader.loadText("benchmark", text, Path.of(""), overrides, Map.of());
    }
}
