package org.fpinn.internal.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.store.RunFolder;

/** The folders of a run file's runs when there is no {@code --out}: NAME, NAME-2, NAME-3 and so on, under a root. */
record DefaultFolders(Path root, Path runFile) {
    Path first() {
        return root.resolve(name());
    }

    /**
     * Returns the folder that the run file itself lies in, or else the last that holds this run. If only other runs are
     * there it returns the last of those, so that the user hears what has changed.
     */
    Optional<Path> toResume(Predicate<Path> holdsThisRun) {
        if (runFile.endsWith(RunFolder.RUN) && RunFolder.isStarted(parent())) {
            return Optional.of(parent());
        }
        List<Path> folders = lastFirst();
        return folders.stream()
                .filter(holdsThisRun)
                .findFirst()
                .or(() -> folders.stream().findFirst());
    }

    private List<Path> lastFirst() {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        Predicate<String> numbered =
                Pattern.compile(Pattern.quote(name()) + "(-[0-9]+)?").asMatchPredicate();
        try (Stream<Path> entries = Files.list(root)) {
            return entries.filter(path -> numbered.test(String.valueOf(path.getFileName())))
                    .sorted(Comparator.comparingInt(
                                    (Path path) -> path.toString().length())
                            .thenComparing(Comparator.naturalOrder())
                            .reversed())
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(root + ": cannot be listed: " + Disk.reason(e) + "; give --out", e);
        }
    }

    private Path parent() {
        return runFile.getParent() == null ? Path.of(".") : runFile.getParent();
    }

    private String name() {
        String stem = String.valueOf(runFile.getFileName()).replaceFirst("\\.[^.]*$", "");
        return stem.matches("\\.*") ? "run" : stem;
    }
}
