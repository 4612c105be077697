package org.fpinn.internal.runtime.store;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fpinn.internal.core.kind.UncertainValue;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.core.method.TaskSolver;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.numerics.base.FieldErrors;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Model;
import org.fpinn.spi.Tensor;

/** The contents of {@code model.safetensors}. It holds no time, so that equal runs give equal files. */
public record ModelFile(RunIdentity statement, Status status, int steps, Map<String, Tensor> tensors) {
    public static final String KIND = "model";
    private static final String UNKNOWNS = "unknowns";

    public static ModelFile of(RunIdentity statement, Status status, TaskSolver solver) {
        Model model = solver.model();
        Map<String, Tensor> tensors = new HashMap<>(model.tensors());
        IntStream.range(0, model.equations().count())
                .forEach(field -> Tensor.putUnder(
                        tensors,
                        FieldErrors.prefix(field),
                        Probe.take(model.problem().equation(), model.field(field)::evaluate)));
        if (!solver.unknowns().isEmpty()) {
            tensors.put(
                    UNKNOWNS,
                    Tensor.vector(solver.unknowns().values().stream()
                            .mapToDouble(UncertainValue::value)
                            .toArray()));
        }
        return new ModelFile(statement, status, solver.steps(), tensors);
    }

    /** Returns this file with the error that was estimated at the end of its run. */
    public ModelFile with(ErrorMap errors) {
        Map<String, Tensor> all = new HashMap<>(tensors);
        Tensor.putUnder(all, ErrorMap.PREFIX, errors.tensors());
        return new ModelFile(statement, status, steps, all);
    }

    /** Returns the error of this file's model, which is estimated now if none was stored. */
    public ErrorMap errors(Run run, ConfiguredMethod<?> resolved, Model model) {
        try {
            return resolved.loadErrors(run.taskAt(unknowns(run)), model, Tensor.under(tensors, ErrorMap.PREFIX), steps);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("the model's error is not at hand: " + e.getMessage(), e);
        }
    }

    /** Returns the values that were found for the run's unknowns. */
    double[] unknowns(Run run) {
        int count = run.task().unknowns().size();
        return count == 0 ? new double[0] : Tensor.read(tensors, UNKNOWNS, count);
    }

    public static ModelFile in(TensorFile file) {
        Status status = Status.valueOf(file.text("status").toUpperCase(Locale.ROOT));
        return new ModelFile(RunIdentity.in(file), status, (int) file.number("steps"), file.tensors());
    }

    /** Rebuilds the model, and makes sure that it is still the function that was saved. */
    Model model(Run run) {
        Model model = run.load(unknowns(run), tensors);
        if (!IntStream.range(0, model.equations().count())
                .allMatch(field -> Probe.matches(
                        Tensor.under(tensors, FieldErrors.prefix(field)),
                        model.problem().domain().dimension(),
                        model.field(field)::evaluate))) {
            throw new IllegalArgumentException("it no longer gives the values that it gave when it was saved, so "
                    + (run.objects().isEmpty()
                            ? "one of its plugins has changed (result.json lists their versions)"
                            : "the Java objects given for " + run.objects().keySet() + " are not those of the run"));
        }
        return model;
    }

    /** Returns what to tell whoever uses the model's numbers, if its solve did not complete. */
    public Optional<String> caution(Path folder) {
        return switch (status) {
            case COMPLETED -> Optional.empty();
            case INTERRUPTED -> Optional.of(folder + " holds an unfinished run, as of step " + steps);
            case DIVERGED -> Optional.of(folder + " holds a run that diverged after step " + steps);
        };
    }

    byte[] bytes() {
        Map<String, String> metadata = new HashMap<>(statement.metadata());
        metadata.put("status", status.word());
        metadata.put("steps", String.valueOf(steps));
        return Safetensors.encode(KIND, new TensorFile(metadata, tensors));
    }
}
