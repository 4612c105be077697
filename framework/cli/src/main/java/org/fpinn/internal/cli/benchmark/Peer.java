package org.fpinn.internal.cli.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/** The paper's step in a Python library, run in a process of its own. */
public record Peer(Library library, String python, int threads) {
    /** With a program given as text, Python would import modules from the current folder before its own. JAX has no setting for its threads, and sizes its pool by the processors that it may use. */
    private static final String PRELUDE = """
        import os, sys
        sys.path = [p for p in sys.path if p]
        if hasattr(os, "sched_setaffinity"):
            os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:int(os.environ["OMP_NUM_THREADS"])])
        """;

    /** A library, with the module that its script imports and the first steps that the script does not time. */
    public enum Library {
        PYTORCH("PyTorch", "torch", 1),
        JAX("JAX", "jax", 2);

        private final String title;
        private final String module;
        private final int warmUp;

        Library(String title, String module, int warmUp) {
            this.title = title;
            this.module = module;
            this.warmUp = warmUp;
        }
    }

    /** The peer gave no time. The message has the cause and the cure. */
    public static final class FailedException extends Exception {
        private static final long serialVersionUID = 1;

        FailedException(Library library, String cause) {
            super("the " + library.title + " peer failed: " + cause + ". It needs Linux, and a Python with "
                    + library.module + " and scipy: name one with --python, or pass --no-peer");
        }
    }

    /** {@return the median time of this many steps, after warm-up} */
    public double secondsPerStep(int dimension, int steps) throws FailedException {
        try (InputStream script = Objects.requireNonNull(Peer.class.getResourceAsStream(library.module + "_qe.py"))) {
            String program = PRELUDE + new String(script.readAllBytes(), UTF_8);
            ProcessBuilder builder = new ProcessBuilder(
                    python, "-c", program, "--dimension=" + dimension, "--steps=" + (steps + library.warmUp));
            builder.environment().put("JAX_PLATFORMS", "cpu");
            for (String variable : List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")) {
                builder.environment().put(variable, Integer.toString(threads));
            }
            return secondsFrom(builder.redirectErrorStream(true).start());
        } catch (IOException e) {
            throw new FailedException(
                    library,
                    Objects.requireNonNullElse(e.getMessage(), e.toString()).strip());
        }
    }

    private double secondsFrom(Process process) throws IOException, FailedException {
        try (InputStream output = process.getInputStream()) {
            process.getOutputStream().close();
            List<String> lines = new String(output.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            int exitCode = process.onExit().join().exitValue();
            double seconds = lines.stream().mapToDouble(Peer::secondsIn).max().orElse(0);
            if (exitCode != 0 || !(seconds > 0)) {
                throw new FailedException(
                        library,
                        python + " exited with code " + exitCode
                                + (lines.isEmpty() ? " and no output" : " after \"" + lines.getLast() + "\""));
            }
            return seconds;
        } finally {
            process.destroy();
        }
    }

    private static double secondsIn(String line) {
        try {
            return new ObjectMapper().readTree(line).path("seconds_per_step").doubleValue();
        } catch (JsonProcessingException someWarning) {
            return 0;
        }
    }
}
