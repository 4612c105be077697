package org.fpinn.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExampleRunsTest {
    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Invocation.EXAMPLES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleTrains(String name) {
        TinyRun.assertTrains(TinyRun.LOADER.load(
                Invocation.EXAMPLES.resolve(name), List.of("training.steps=3", "training.points=48")));
    }
}
