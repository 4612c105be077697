package org.fpinn.internal.runtime.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.wiring.Services;

/** Solves a small inverse problem, which has a data file, unknowns and an exact solution. */
public final class TinyRuns implements Watcher {
    public static final RunLoader LOADER = Services.of(Registry.load(List.of())).loader();
    static final int STEPS = 8;

    final List<String> said = new ArrayList<>();
    private final Path source;
    private int stopAt;
    private int step;

    TinyRuns(Path source) throws IOException {
        this.source = Files.createDirectories(source);
        Files.writeString(source.resolve("problem.yaml"), """
                domain: {type: ball, dimension: 1}
                equation:
                  terms: [{type: fractional-laplacian, alpha: 1}]
                  source: strength
                  exact: sqrt(1 - r2)
                unknowns: {strength: {guess: 2, min: 0.1, max: 5}}
                observations: {file: measured.csv}
                trial: {network: {width: 4, depth: 2}}
                training: {steps: 8, points: 8, tolerance: 0, threads: 1}
                """);
        Files.writeString(data(), "x1,u\n0,1\n0.6,0.8\n-0.8,0.6\n");
    }

    Path data() {
        return source.resolve("measured.csv");
    }

    /** Starts or resumes the run, and interrupts it at a step. */
    Result until(int stopAt, Path out, String... overrides) {
        this.stopAt = stopAt;
        step = 0;
        try (var solve = new Solve(LOADER.load(source.resolve("problem.yaml"), List.of(overrides)), LOADER);
                var folder = RunFolder.resume(out)) {
            return solve.into(folder, CheckpointTimer.every(Double.POSITIVE_INFINITY), this)
                    .result();
        }
    }

    Result finish(Path out, String... overrides) {
        return until(Integer.MAX_VALUE, out, overrides);
    }

    /** Returns every file in a folder with its bytes. */
    static Map<Path, String> contents(Path folder) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(file, HexFormat.of().formatHex(Files.readAllBytes(file)));
            }
        }
        return contents;
    }

    @Override
    public void note(String sentence) {
        said.add(sentence);
    }

    @Override
    public void warn(String warning) {
        said.add(warning);
    }

    @Override
    public void stepped(Step taken) {
        step = taken.number();
    }

    @Override
    public boolean wantsStop() {
        return step >= stopAt;
    }
}
