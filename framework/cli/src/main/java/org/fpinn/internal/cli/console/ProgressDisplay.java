package org.fpinn.internal.cli.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.fpinn.internal.runtime.solve.Step;
import org.fpinn.internal.runtime.solve.Watcher;
import org.jspecify.annotations.Nullable;

/** Shows a run's progress: one line that is redrawn on a terminal, and occasional plain lines anywhere else. */
public final class ProgressDisplay implements Watcher, AutoCloseable {
    /** A line that wraps cannot be redrawn, so it keeps within the usual 80 columns. */
    private static final int WIDTH = 79;

    private static final int BAR = 12;

    private final PrintWriter err;
    private final boolean terminal;

    private final LongSupplier nanoClock;
    private final long startNanos;
    private double due;
    private @Nullable Step unshown;
    private boolean lineOpen;
    private boolean stopRequested;
    private final TimeLeft timeLeft = new TimeLeft();

    public ProgressDisplay(PrintWriter err, boolean terminal, LongSupplier nanoClock) {
        this.err = err;
        this.terminal = terminal;

        this.nanoClock = nanoClock;
        startNanos = nanoClock.getAsLong();
    }

    /** Java's console speaks only for standard input and output, so the file behind standard error is asked too. */
    @SuppressWarnings("SystemConsoleNull") // It is null again since JDK 25.
    public static boolean errorIsTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            var console = System.console();
            return console != null && console.isTerminal() && !Files.isRegularFile(Path.of("/dev/fd/2"));
        }
    }

    @Override
    public synchronized void note(String sentence) {
        close();
        err.println(sentence);
        err.flush();
    }

    @Override
    public void warn(String warning) {
        note("warning: " + warning);
    }

    @Override
    public synchronized void stepped(Step step) {
        unshown = step;
        timeLeft.add(step);
        double elapsed = (nanoClock.getAsLong() - startNanos) / 1e9;
        if (elapsed >= due) {
            show(step);
            // A log thins out as the run grows long: a day's run has under 400 lines.
            due = elapsed + (terminal ? 0.1 : Math.clamp(elapsed / 10, 5, 300));
        }
    }

    /** Called on a signal's own thread. */
    public synchronized void requestStop() {
        stopRequested = true;
        note("Saving and stopping after this step. A second Ctrl-C stops at once, and keeps the last checkpoint.");
    }

    @Override
    public synchronized boolean wantsStop() {
        return stopRequested;
    }

    private void show(Step step) {
        unshown = null;
        var text = new StringBuilder(String.format(
                Locale.ROOT, "%3d%% step %d  loss %.2e", (int) (100 * step.fraction()), step.number(), step.loss()));
        if (Double.isFinite(step.error())) {
            text.append(String.format(Locale.ROOT, "  error %.2e", step.error()));
        }
        timeLeft.after(step).ifPresent(left -> text.append("  " + RunSummary.clock(left) + " left"));
        step.unknowns().forEach((name, value) -> text.append(String.format(Locale.ROOT, "  %s %.6g", name, value)));
        if (terminal) {
            int filled = Math.clamp((int) (BAR * step.fraction()), 0, BAR);
            String line = "[" + "=".repeat(filled) + " ".repeat(BAR - filled) + "]" + text;
            err.print("\r" + fit(line));
            lineOpen = true;
        } else {
            err.println(text);
        }
        err.flush();
    }

    /** Pads a line, to erase the one before, or drops whole items from its end. */
    private static String fit(String line) {
        String kept = line.length() <= WIDTH ? line : line.substring(0, line.lastIndexOf("  ", WIDTH));
        return kept + " ".repeat(WIDTH - kept.length());
    }

    /** Shows the last step, and ends its line. */
    @Override
    public synchronized void close() {
        if (unshown != null) {
            show(unshown);
        }
        if (lineOpen) {
            err.println();
            lineOpen = false;
        }
    }
}
