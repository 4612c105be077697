package org.fpinn.internal.cli.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A Python that runs the peers' scripts, each in a process of its own. */
public record Python(String program, int threads) {
    /** With a program given as text, Python would import modules from the current folder before its own. JAX has no setting for its threads, and sizes its pool by the processors that it may use. */
    private static final String PRELUDE = """
            import os, sys
            sys.path = [p for p in sys.path if p]
            if hasattr(os, "sched_setaffinity"):
                os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:int(os.environ["OMP_NUM_THREADS"])])
            """;

    static String resource(String name) {
        try (InputStream text = Objects.requireNonNull(Python.class.getResourceAsStream(name))) {
            return new String(text.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * {@return the lines of a script's output that are JSON objects with some key}
     *
     * @throws IOException with the cause, if the script fails or gives none
     */
    List<JsonNode> run(String script, String input, String key, String... arguments) throws IOException {
        var builder = new ProcessBuilder(
                Stream.concat(Stream.of(program, "-c", PRELUDE + resource(script)), Arrays.stream(arguments))
                        .toList());
        builder.environment().put("JAX_PLATFORMS", "cpu");
        for (String variable : List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")) {
            builder.environment().put(variable, Integer.toString(threads));
        }
        Process process = builder.redirectErrorStream(true).start();
        try (InputStream output = process.getInputStream()) {
            try (OutputStream pipe = process.getOutputStream()) {
                pipe.write(input.getBytes(UTF_8));
            } catch (IOException ended) {
                // A script that ends before it reads says why in its output.
            }
            List<String> lines = new String(output.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            int exitCode = process.onExit().join().exitValue();
            List<JsonNode> found = lines.stream()
                    .map(Python::parsed)
                    .filter(line -> line.path(key).doubleValue() > 0)
                    .toList();
            if (exitCode != 0 || found.isEmpty()) {
                throw new IOException(program + " exited with code " + exitCode
                        + (lines.isEmpty() ? " and no output" : " after \"" + lines.getLast() + "\""));
            }
            return found;
        } finally {
            process.destroy();
        }
    }

    private static JsonNode parsed(String line) {
        try {
            return new ObjectMapper().readTree(line);
        } catch (JsonProcessingException someWarning) {
            return new ObjectMapper().missingNode();
        }
    }
}
