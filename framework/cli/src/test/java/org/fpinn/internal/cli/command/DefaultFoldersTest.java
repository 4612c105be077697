package org.fpinn.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fpinn.internal.runtime.store.RunFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DefaultFoldersTest {
    @TempDir
    Path root;

    @Test
    void eachRunOfAFileGetsANewFolder() {
        var folders = new DefaultFolders(root.resolve("runs"), Path.of("examples/disc.v2.yaml"));

        for (String name : List.of("disc.v2", "disc.v2-2", "disc.v2-3")) {
            try (RunFolder folder = RunFolder.createNumbered(folders.first())) {
                assertThat(folder.path()).isEqualTo(root.resolve("runs").resolve(name));
            }
        }
    }

    @Test
    void resumingTakesTheLastFolderThatHoldsTheRun() throws IOException {
        var folders = new DefaultFolders(root, Path.of("disc.yaml"));
        assertThat(folders.toResume(_ -> true)).isEmpty();
        for (String name : List.of("disc", "disc-2", "disc-9", "disc-10", "disc-heating")) {
            Files.createDirectory(root.resolve(name));
        }

        assertThat(folders.toResume(_ -> true)).contains(root.resolve("disc-10"));
        assertThat(folders.toResume(path -> path.endsWith("disc-2"))).contains(root.resolve("disc-2"));
    }

    @Test
    void aRunFoldersOwnFileResumesThatFolderButAUsersRunYamlDoesNot() throws IOException {
        var folders = new DefaultFolders(root.resolve("runs"), Files.createFile(root.resolve("run.yaml")));
        assertThat(folders.toResume(_ -> true)).isEmpty();

        Files.createFile(root.resolve(RunFolder.CHECKPOINT));
        assertThat(folders.toResume(_ -> true)).contains(root);
    }
}
