package org.fpinn.internal.plugins.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/** Runs one case on an executor, with the shipped installation's launcher, which finds JDK 25 and a GPU there. */
final class Case implements Function<Integer, Parcel> {
    private static final long serialVersionUID = 1L;

    /** Runs its arguments, and kills them when its input ends, as it does however the executor dies. */
    private static final String GUARDED = """
            exec 3<&0
            sh "$@" & run=$!
            (read -r line <&3; kill -9 $run) & guard=$!
            wait $run; code=$?
            kill $guard
            exit $code
            """;

    /** The launcher's own codes end here. A higher one means a signal, so Spark should try again. */
    private static final int LAST_EXIT_CODE = 127;

    /** The launcher makes no archive of classes if sharing is set. It would be deleted with the case's installation. */
    private static final String NO_CLASS_ARCHIVE = "-Xshare:auto";

    private final Broadcast<Parcel> installation;
    private final Broadcast<Parcel> input;
    private final int cores;

    Case(Broadcast<Parcel> installation, Broadcast<Parcel> input, int cores) {
        this.installation = installation;
        this.input = input;
        this.cores = cores;
    }

    @Override
    public Parcel call(Integer unused) throws IOException, InterruptedException {
        Path work =
                Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()).toAbsolutePath(), "fpinn");
        try {
            installation.value().unpackInto(work.resolve("home"));
            input.value().unpackInto(work);
            int exitCode = solve(work, Files.createDirectories(work.resolve("out")));
            if (exitCode > LAST_EXIT_CODE) {
                throw new IOException("the run was killed, with exit code " + exitCode);
            }
            return Parcel.of(work.resolve("out"));
        } finally {
            Parcel.delete(work);
        }
    }

    private int solve(Path work, Path out) throws IOException, InterruptedException {
        Process process = launch(work, out, cores).start();
        try {
            return process.waitFor();
        } finally {
            process.getOutputStream().close();
        }
    }

    static ProcessBuilder launch(Path work, Path out, int cores) {
        List<String> command = new ArrayList<>(List.of("sh", "-c", GUARDED, "sh", "home/bin/fpinn"));
        command.addAll(List.of("run", "in/run.yaml", "--out", "out/run", "--resume"));
        if (Files.exists(work.resolve("home/outside"))) {
            command.add("--plugins=home/outside");
        }
        var builder = new ProcessBuilder(command)
                .directory(work.toFile())
                .redirectErrorStream(true)
                .redirectOutput(out.resolve("log").toFile());
        builder.environment().putIfAbsent("JAVA_HOME", System.getProperty("java.home"));
        String options = NO_CLASS_ARCHIVE + " -XX:ActiveProcessorCount=" + cores;
        builder.environment().merge("JAVA_OPTS", options, (own, ours) -> ours + " " + own);
        return builder;
    }
}
