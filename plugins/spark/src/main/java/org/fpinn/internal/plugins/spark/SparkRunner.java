package org.fpinn.internal.plugins.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fpinn.spi.Installation;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.SweepRunner;

/** Runs cases on a Spark cluster, through the {@link Driver} in a process of its own. */
public final class SparkRunner implements SweepRunner {
    private static final Pattern EVENT = Pattern.compile("fpinn-(ended|lost) (\\d+) ?(.*)");

    private final Installation installation;

    @Inject
    public SparkRunner(Installation installation) {
        this.installation = installation;
    }

    /** Spark's cluster managers are plugins themselves, so any address may be one of theirs. */
    @Override
    public boolean accepts(String master) {
        DriverCommand.find(master, System.getenv());
        if (!installation.hasLauncher()) {
            throw new InvalidOptionException(
                    "", "--master ships fpinn to the cluster; start it with the launcher of a whole installation");
        }
        return true;
    }

    @Override
    public void run(String master, Cases cases) throws IOException {
        installation.copyTo(cases.scratch().resolve("home"));
        List<Integer> staged = new ArrayList<>();
        for (int index = 0; index < cases.count(); index++) {
            Path own = cases.scratch().resolve(Integer.toString(staged.size()));
            if (cases.export(index, own.resolve("in"), own.resolve("out/run"))) {
                staged.add(index);
            }
        }
        submit(DriverCommand.find(master, System.getenv()), cases, staged);
    }

    private static void submit(DriverCommand driver, Cases cases, List<Integer> staged) throws IOException {
        Path log = cases.folder().resolve("spark.log");
        long logged = Files.exists(log) ? Files.size(log) : 0;
        cases.note("Connecting to " + driver.master() + ". Spark's log is " + log + ".");
        Process process = driver.process(cases.scratch(), staged.size())
                .redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        CompletableFuture<Boolean> stop = cases.stopRequested().toCompletableFuture();
        // Unlike the process's own method, its handle's leaves the last lines to be read.
        var unused = stop.thenRun(() -> process.toHandle().destroy());
        int left = staged.size();
        try (BufferedReader lines = process.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher event = EVENT.matcher(line);
                if (line.equals("fpinn-connected")) {
                    cases.note("Connected. Cases start as the cluster has cores free, and are listed as they end.");
                } else if (event.matches()) {
                    left--;
                    follow(event, cases, staged.get(Integer.parseInt(event.group(2))), stop.isDone());
                }
            }
        } finally {
            process.destroy();
            process.onExit().join();
        }
        if (left > 0 && !stop.isDone()) {
            cases.note("Spark ended early, with exit code " + process.exitValue() + ". " + firstError(log, logged));
        }
    }

    private static void follow(Matcher event, Cases cases, int index, boolean stopping) throws IOException {
        Path own = cases.scratch().resolve(event.group(2));
        if (event.group(1).equals("ended")) {
            cases.collect(
                    index, own.resolve("back/run"), new String(Files.readAllBytes(own.resolve("back/log")), UTF_8));
            Parcel.delete(own);
        } else if (!stopping) {
            cases.fail(index, "Spark gave up on it: " + event.group(3));
        }
    }

    private static String firstError(Path log, long from) throws IOException {
        try (var bytes = Files.newInputStream(log)) {
            bytes.skipNBytes(from);
            return new String(bytes.readNBytes(1 << 24), UTF_8)
                    .lines()
                    .filter(line -> line.matches("(Error|Exception in).*|.* ERROR .*"))
                    .findFirst()
                    .map(line -> "Its log says: " + line)
                    .orElse("See its log.");
        }
    }
}
