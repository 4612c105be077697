package org.fpinn.internal.cli.benchmark;

import java.io.IOException;
import java.util.Objects;

/** The paper's step in a Python library, run in a process of its own. */
public record Peer(Library library, Python python) {
    private static final String SECONDS = "seconds_per_step";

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

        FailedException(String peer, String modules, IOException cause) {
            super(
                    "the " + peer + " peer failed: "
                            + Objects.requireNonNullElse(cause.getMessage(), cause.toString())
                                    .strip() + ". It needs Linux, and a Python with " + modules
                            + ": name one with --python, or pass --no-peer",
                    cause);
        }
    }

    /** {@return the median time of this many steps, after warm-up} */
    public double secondsPerStep(int dimension, int steps) throws FailedException {
        try {
            return python.run(
                            library.module + "_qe.py",
                            "",
                            SECONDS,
                            "--dimension=" + dimension,
                            "--steps=" + (steps + library.warmUp))
                    .getLast()
                    .path(SECONDS)
                    .doubleValue();
        } catch (IOException e) {
            throw new FailedException(library.title, library.module + " and scipy", e);
        }
    }
}
