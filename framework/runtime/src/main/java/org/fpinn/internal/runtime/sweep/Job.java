package org.fpinn.internal.runtime.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.core.method.PlannedTask;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.document.Overrides;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.Sweep;
import org.fpinn.internal.runtime.store.Memory;
import org.fpinn.internal.runtime.store.RunIdentity;

/**
 * A validated case. It keeps no run in memory, since a sweep may have thousands with large data files.
 *
 * @param yaml the resolved run file, which names the data files as a run folder holds them
 * @param digests those of the data files when the case was validated
 * @param fingerprint the same for two cases exactly if they are the same run, whatever the sweep calls them
 */
public record Job(
        Sweep.Case source, String yaml, Map<String, String> digests, String fingerprint, boolean givesAccuracy) {
    static final String THREADS = "training.threads";
    static final int FINGERPRINT_LENGTH = 12;

    private static final int MOST_FAULTS_SHOWN = 5;

    /**
     * Validates and plans every case, and drops those that repeat another.
     *
     * @param heap the bytes that a case may need
     * @throws BadInputException with the first few different faults
     */
    public static List<Job> all(Sweep sweep, long heap) {
        List<Job> jobs = new ArrayList<>();
        Set<List<Object>> seen = new HashSet<>();
        Map<String, String> faults = new LinkedHashMap<>();
        int invalid = 0;
        for (Sweep.Case source : sweep.cases()) {
            try {
                Job job = of(source, heap);
                if (seen.add(List.of(Row.withoutSeed(source.values()), job.fingerprint))) {
                    jobs.add(job);
                }
            } catch (BadInputException e) {
                invalid++;
                faults.putIfAbsent(e.getMessage(), e.getMessage() + "\n  in the case " + source.describe() + "\n");
            }
        }
        if (invalid > 0) {
            List<String> shown =
                    faults.values().stream().limit(MOST_FAULTS_SHOWN).toList();
            throw new BadInputException(String.join("", shown) + "Invalid cases: " + invalid + " of "
                    + sweep.cases().size() + ". Nothing was run.");
        }
        return jobs;
    }

    private static Job of(Sweep.Case source, long heap) {
        Run run = source.run().get();
        ConfiguredMethod<?> method = planned(run, heap);
        return new Job(
                source,
                run.yaml(method),
                RunIdentity.digests(run),
                fingerprint(run, method, source.values().containsKey(THREADS)),
                run.task().accuracy() != null);
    }

    /** Threads do not change a result, so a sweep may go on with another number, unless it compares them. */
    static String fingerprint(Run run, ConfiguredMethod<?> method, boolean comparesThreads) {
        Map<String, Object> tree = run.tree(method);
        if (!comparesThreads) {
            remove(tree, Overrides.steps(THREADS));
        }
        // Reading a run of an earlier format sets these keys, which its sweep did not.
        run.keysWithEarlierDefaults().forEach(path -> remove(tree, Overrides.steps(path)));
        return Hashing.sha256()
                .hashString(tree + "\n" + RunIdentity.digests(run), UTF_8)
                .toString()
                .substring(0, FINGERPRINT_LENGTH);
    }

    private static void remove(Map<?, ?> tree, List<String> steps) {
        if (steps.size() == 1) {
            tree.remove(steps.getFirst());
        } else if (tree.get(steps.getFirst()) instanceof Map<?, ?> section) {
            remove(section, steps.subList(1, steps.size()));
        }
    }

    private static ConfiguredMethod<?> planned(Run run, long heap) {
        try {
            PlannedTask plan = run.plan();
            Memory.require(plan.plan(), heap);
            return plan.method();
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException failsAgainWhenRun) {
            // Data that are not finite, or a plugin that throws, fail this case and leave the others alone.
            return run.methodWithoutPlan();
        }
    }

    /** Loads the run, which must still be the one that was validated. */
    public Run load() {
        Run run = source.run().get();
        if (!RunIdentity.digests(run).equals(digests)) {
            throw new BadInputException("a data file has changed since the sweep started; start the sweep again");
        }
        return run;
    }
}
