package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.cli.Invocation.EXAMPLES;
import static org.fpinn.internal.cli.Invocation.fpinn;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(fpinn("schema").out(), InputFormat.JSON);

    /** Run files beside a pom.xml use that project's plugin. */
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .filter(file -> !EXAMPLES.relativize(file).toString().matches(".*(target|runs).*"))
                    .filter(file -> file.getParent().equals(EXAMPLES) || !Files.exists(file.resolveSibling("pom.xml")))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleFitsTheSchema(Path example) throws IOException {
        assertThat(SCHEMA.validate(Files.readString(example), InputFormat.YAML)).isEmpty();
    }

    @Test
    void resolvedSettingsFitTheSchema() {
        String resolved = fpinn("check", EXAMPLES.resolve("reference/disc-heating.yaml"), "--set=trial.space=network")
                .out();
        assertThat(SCHEMA.validate(
                        fpinn("check", EXAMPLES.resolve("reference/disc-heating.yaml"))
                                .out(),
                        InputFormat.YAML))
                .isEmpty();
        assertThat(resolved).contains("type: chord", "width:");
        assertThat(SCHEMA.validate(resolved, InputFormat.YAML)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "alpha: 1.5, alpha: 2.3",
        "alpha: 1.5, alhpa: 1.5",
        "type: ball, type: bal",
        "source:, sorce:",
        "dimension: 2, dimension: 2.5"
    })
    void aSlipDoesNotFitTheSchema(String right, String wrong) throws IOException {
        String text = Files.readString(EXAMPLES.resolve("reference/disc-wave.yaml"));
        assertThat(SCHEMA.validate(text.replace(right, wrong), InputFormat.YAML))
                .isNotEmpty();
    }

    @Test
    void theOptionsPageIsCurrent() throws IOException {
        assertThat(Files.readString(EXAMPLES.resolveSibling("docs/reference/options.md")))
                .as("docs/reference/options.md; renew it with ./fpinn plugins --markdown > docs/reference/options.md")
                .isEqualToNormalizingNewlines(fpinn("plugins", "--markdown").out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"training: {steps: ~}", "$schema: fpinn.schema.json", "trial: ~", "parameters: {a: b/2, b: 2}"})
    void theSchemaAndTheReaderAcceptTheSameForms(String more, @TempDir Path folder) throws IOException {
        String text = Files.readString(EXAMPLES.resolve("reference/square.yaml")) + more;
        assertThat(SCHEMA.validate(text, InputFormat.YAML)).isEmpty();
        Invocation check = fpinn("check", Files.writeString(folder.resolve("run.yaml"), text));
        assertThat(check.exitCode()).as(check.err()).isZero();
    }
}
