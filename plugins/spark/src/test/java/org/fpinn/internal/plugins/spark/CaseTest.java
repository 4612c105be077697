package org.fpinn.internal.plugins.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaseTest {
    @Test
    void aCaseKeepsToItsCoresAndMakesNoArchiveOfClasses(@TempDir Path work) {
        assertThat(Case.launch(work, work, 3).environment().get("JAVA_OPTS"))
                .contains("-Xshare:auto", "-XX:ActiveProcessorCount=3");
    }
}
