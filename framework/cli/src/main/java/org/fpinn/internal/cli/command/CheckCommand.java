package org.fpinn.internal.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fpinn.internal.core.method.PlannedTask;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.Sweep;
import org.fpinn.internal.runtime.store.Memory;
import org.fpinn.spi.NotFiniteException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Validate a run file, and print its resolved settings, the memory needed and each method's cost.")
public final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The run file.")
    private Path file = Path.of("");

    @Option(names = "--set", paramLabel = "key.path=value", description = "Override a key. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Override
    public Integer call() {
        Sweep sweep = loader().loadSweep(file, overrides);
        for (Sweep.Case one : sweep.cases()) {
            if (sweep.keys().isEmpty()) {
                check(one.run().get());
            } else {
                checkCase(one);
            }
        }
        err().println(file + " is valid"
                + (sweep.keys().isEmpty()
                        ? ""
                        : " in every case (" + sweep.cases().size() + ")"));
        return ExitCode.OK;
    }

    /** Each case is a YAML document of its own. */
    private void checkCase(Sweep.Case one) {
        try {
            Run run = one.run().get();
            out().println("--- # " + one.describe());
            check(run);
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + "\n  in the case " + one.describe(), e);
        }
    }

    private void check(Run run) {
        PlannedTask plan;
        try {
            plan = run.plan();
        } catch (NotFiniteException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
        out().print(run.yamlInPlace(plan.method()));
        out().println("# memory needed: about " + Memory.describe(plan.plan().memoryBytes()));
        run.candidates()
                .forEach(candidate ->
                        out().println("# method " + candidate.describe().replace('\n', ' ')));
        out().flush();
        run.notes().forEach(err()::println);
        run.planNotes().forEach(err()::println);
        Memory.require(plan.plan(), Runtime.getRuntime().maxMemory());
    }
}
