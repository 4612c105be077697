package org.fpinn.internal.runtime.store;

import com.google.common.collect.Sets;
import com.google.common.hash.Hashing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * What a run was asked to do. Models and checkpoints carry it, since their numbers mean nothing for another problem.
 *
 * @param yaml the resolved run file
 * @param digests the SHA-256 of each data file's text, by its path in the run folder
 */
public record RunIdentity(String yaml, Map<String, String> digests) {
    private static final String DIGEST = "sha256:";
    private static final int MOST_SHOWN = 5;

    public static RunIdentity of(Run run, ConfiguredMethod<?> resolved) {
        return new RunIdentity(run.yaml(resolved), digests(run));
    }

    static RunIdentity in(TensorFile file) {
        Map<String, String> digests = new TreeMap<>();
        file.metadata().forEach((key, value) -> {
            if (key.startsWith(DIGEST)) {
                digests.put(key.substring(DIGEST.length()), value);
            }
        });
        return new RunIdentity(file.text("run"), digests);
    }

    Map<String, String> metadata() {
        Map<String, String> metadata = new TreeMap<>(Map.of("run", yaml));
        digests.forEach((name, digest) -> metadata.put(DIGEST + name, digest));
        return metadata;
    }

    /**
     * Lists how a run departs from this statement. ConfiguredMethod<?> are compared after loading, so layout does not count, nor
     * does an option that a later release adds.
     *
     * @param folder holds this statement's data files
     * @param ignored key paths that may differ
     */
    public List<String> changesIn(
            Run run, ConfiguredMethod<?> resolved, RunLoader loader, Path folder, Set<String> ignored) {
        List<String> changes = new ArrayList<>();
        if (!run.yaml(resolved).equals(yaml)) {
            String name = folder.resolve(RunFolder.RUN).toString();
            Run original = loader.loadText(name, yaml, folder, List.of(), run.objects());
            compare("", original.tree(original.method()), run.tree(resolved), ignored, changes);
        }
        digests(run).forEach((name, digest) -> {
            if (!digest.equals(digests.getOrDefault(name, digest))) {
                changes.add(name + " has other contents");
            }
        });
        return changes;
    }

    /** Returns the first few changes, each on a line of its own. */
    public static String list(List<String> changes) {
        var shown = changes.subList(0, Math.min(MOST_SHOWN, changes.size()));
        String rest = changes.size() > MOST_SHOWN ? "\n  and " + (changes.size() - MOST_SHOWN) + " more" : "";
        return "\n  " + String.join("\n  ", shown) + rest + "\n";
    }

    public static Map<String, String> digests(Run run) {
        Map<String, String> digests = new TreeMap<>();
        run.dataFiles().forEach((name, bytes) -> {
            digests.put(
                    name,
                    Hashing.sha256().hashBytes(TextFiles.essence(name, bytes)).toString());
        });
        return digests;
    }

    private static void compare(
            String path, @Nullable Object before, @Nullable Object now, Set<String> ignored, List<String> changes) {
        if (ignored.contains(path)) {
            return;
        }
        if (before instanceof Map<?, ?> first && now instanceof Map<?, ?> second) {
            for (Object key : Sets.union(first.keySet(), second.keySet())) {
                compare((path.isEmpty() ? "" : path + ".") + key, first.get(key), second.get(key), ignored, changes);
            }
        } else if (before instanceof List<?> first && now instanceof List<?> second && first.size() == second.size()) {
            for (int i = 0; i < first.size(); i++) {
                compare(path + "[" + i + "]", first.get(i), second.get(i), ignored, changes);
            }
        } else if (!Objects.deepEquals(before, now)) {
            changes.add(path + " was " + brief(before) + " and is now " + brief(now));
        }
    }

    private static String brief(@Nullable Object value) {
        String text = value instanceof double[] numbers ? Arrays.toString(numbers) : Objects.toString(value, "absent");
        return text.length() <= 60 ? text : text.substring(0, 57) + "...";
    }
}
