package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.cli.Invocation.EXAMPLES;
import static org.fpinn.internal.cli.Invocation.fpinn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    private static final Path DISC = EXAMPLES.resolve("reference/disc-wave.yaml");

    @Test
    void aMisspeltCommandOrFlagExitsWithTwoAndASuggestion() {
        assertRefused(fpinn("chek", DISC), "check");
        assertRefused(fpinn("check", DISC, "--sett", "seed=1"), "--set");
        assertRefused(fpinn("check"), "FILE");
        assertRefused(fpinn(), "Commands:");
    }

    @Test
    void badInputExitsWithTwoAndNoStackTrace() {
        assertRefused(fpinn("check", DISC.resolveSibling("disc-wav.yaml")), "did you mean 'disc-wave.yaml'?");
        assertRefused(fpinn("check", DISC, "--set", "equation.terms[0].alpha=2.3"), "above 0 and at most 2");
        assertRefused(fpinn("check", DISC, "--set", "equation.source=log(x1)"), "source");
        assertRefused(fpinn("plugins", "bal"), "did you mean 'ball'?");
    }

    @Test
    void whatCheckPrintsIsARunFileThatResolvesToItself(@TempDir Path folder) throws IOException {
        for (String preset : new String[] {"preset=null", "preset=paper"}) {
            Invocation check = fpinn("check", EXAMPLES.resolve("reference/ball-3d-relaxation.yaml"), "--set", preset);
            assertThat(check.exitCode()).isZero();
            assertThat(check.out()).contains("steps:", "points:", "width:", "# memory needed: about");
            Path resolved = Files.writeString(folder.resolve("resolved.yaml"), check.out());
            assertThat(fpinn("check", resolved).out()).isEqualTo(check.out());
        }
    }

    @Test
    void devicesAlwaysListsTheProcessor() {
        assertThat(fpinn("devices").out()).startsWith("cpu: ");
    }

    private static void assertRefused(Invocation invocation, String words) {
        assertThat(invocation.exitCode()).isEqualTo(2);
        assertThat(invocation.out()).isEmpty();
        assertThat(invocation.err()).contains(words).doesNotContain("\tat ");
    }
}
