package org.fpinn.internal.cli.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Iteration;

/** An exit time in the plane, which splines and extrapolated differences each refine until it is right to some error. */
public record GridRace(String shape, String domain, double alpha) {
    public static final List<GridRace> ALL = List.of(
            new GridRace("square", "{type: box, lower: [-1, -1], upper: [1, 1]}", 1),
            new GridRace(
                    "l-shape", "{type: polygon, vertices: [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]]}", 1.5));

    /** A finer grid would take more than 8 GB. */
    private static final int FINEST = 2048;

    /** The solves that let the JIT compile, and how far they go. */
    private static final int WARM_UPS = 4;

    private static final double WARM_UP_ERROR = 5e-5;

    /** One answer of a side, with the time from its start. */
    public record Answer(double seconds, double error) {}

    /** {@return the first of some answers that meets an error} */
    public static Optional<Answer> first(List<Answer> answers, double error) {
        return answers.stream().filter(answer -> answer.error <= error).findFirst();
    }

    private String reference() {
        return Python.resource("exit-time-" + shape + ".csv");
    }

    /** {@return the peer's answers until one meets an error, or some time has passed} */
    public List<Answer> byGrid(Python python, double error, double seconds) throws Peer.FailedException {
        try {
            return python
                    .run(
                            "grid.py",
                            reference(),
                            "seconds",
                            shape,
                            Double.toString(alpha),
                            "/dev/stdin",
                            "--finest=" + FINEST,
                            "--error=" + error,
                            "--seconds=" + seconds)
                    .stream()
                    .map(line -> new Answer(
                            line.path("seconds").doubleValue(),
                            line.path("extrapolated").asDouble(Double.NaN)))
                    .toList();
        } catch (IOException e) {
            throw new Peer.FailedException("grid", "scipy", e);
        }
    }

    /** {@return the same of fpinn, in a warm JVM} Its time includes reading the problem and evaluating each answer. */
    public List<Answer> bySplines(RunLoader loader, int threads, double error, double seconds) {
        for (int k = 0; k < WARM_UPS; k++) {
            solve(loader, threads, Math.max(error, WARM_UP_ERROR), seconds);
        }
        return solve(loader, threads, error, seconds);
    }

    private List<Answer> solve(RunLoader loader, int threads, double error, double seconds) {
        double[][] rows = reference()
                .lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        double[][] places =
                Arrays.stream(rows).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new);
        double[] expected = Arrays.stream(rows).mapToDouble(row -> row[2]).toArray();
        String text = "accuracy: 1e-8\ndomain: " + domain + "\nequation: {terms: [{type: fractional-laplacian, alpha: "
                + alpha + "}], source: 1}";
        List<Answer> answers = new ArrayList<>();
        long start = System.nanoTime();
        Run run = loader.loadText("benchmark", text, Path.of(""), List.of("training.threads=" + threads), Map.of());
        try (Iteration solver = run.plan().start(Map.of())) {
            do {
                solver.step(0);
                double[] values = solver.model().evaluate(places, new double[places.length]);
                answers.add(new Answer(
                        (System.nanoTime() - start) / 1e9,
                        Vectors.norm(Vectors.minus(values, expected)) / Vectors.norm(expected)));
            } while (solver.outcome(0).isEmpty()
                    && answers.getLast().error > error
                    && answers.getLast().seconds < seconds);
        }
        return answers;
    }
}
