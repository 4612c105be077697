package org.fpinn.internal.plugins.spark;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Path;
import java.util.Map;
import org.fpinn.spi.InvalidOptionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriverCommandTest {
    @Test
    void withoutSparkTheRefusalNamesTheCauseAndTheCure(@TempDir Path empty) {
        assertThatExceptionOfType(InvalidOptionException.class)
                .isThrownBy(() -> DriverCommand.find("local", Map.of()))
                .withMessageContainingAll("SPARK_HOME is not set", "leave out --master");
        assertThatExceptionOfType(InvalidOptionException.class)
                .isThrownBy(() -> DriverCommand.find("local", Map.of("SPARK_HOME", empty.toString())))
                .withMessageContaining("has no folder 'jars'");
    }
}
