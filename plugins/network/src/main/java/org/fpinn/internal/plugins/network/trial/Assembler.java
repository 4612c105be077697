package org.fpinn.internal.plugins.network.trial;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.PerWorker;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.SharedDirections;
import org.fpinn.numerics.geometry.StencilNode;
import org.fpinn.numerics.stencil.PointStencil;
import org.fpinn.spi.Batch;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.network.LossWeights;
import org.jspecify.annotations.Nullable;

/**
 * Assembles the rows of a batch. Each row is a linear functional of the network plus a constant, and its value is the
 * trial function or the residual at one point.
 */
public final class Assembler {
    private final List<TrialFunction> fields;
    private final Workers workers;
    private final NetworkShape shape;
    private final Weighting weighting;
    private final Duties duties;

    /**
     * The trial function in symbolic form, for backends that expand lines into nodes themselves. It is created on first
     * use.
     */
    private @Nullable TrialSketch sketch;

    private boolean isSketched;

    /** Gives the factor of one row of the loss. */
    @FunctionalInterface
    public interface Weighting {
        /** Leaves the residuals in the user's units. */
        Weighting NONE = (_, _, _, _) -> 1;

        /** Weights each residual by its effect on the solution, regardless of the loss weights that training used. */
        Weighting FULL = (trial, point, isBoundaryValue, _) -> (isBoundaryValue ? 1 : trial.residualWeight(point))
                / trial.scales().residual();

        double factor(TrialFunction trial, SamplePoint point, boolean isBoundaryValue, int step);

        /** {@return the weighting of training, given the weights of each field} */
        static Weighting of(List<LossWeights> fields) {
            return (trial, point, isBoundaryValue, step) -> {
                LossWeights weights = fields.get(trial.field());
                double weight = isBoundaryValue
                        ? weights.ofBoundaryValue(point, point.time(), step)
                        : weights.ofResidual(point, point.time(), step);
                if (!(weight >= 0 && Double.isFinite(weight))) {
                    throw Checked.failure(
                            "training.weights gives the weight " + weight, point.coordinates(), point.time());
                }
                return weight / trial.scales().residual();
            };
        }
    }

    /**
     * Gives access to the current solution: buffers in which to assemble rows, and a function that evaluates rows at
     * the current parameters.
     */
    public record Present(Rows rows, SharedDirections shared, Function<Rows, double[]> values) {}

    public Assembler(TrialFunction trial, NetworkShape shape, Workers workers, Weighting weighting) {
        this(trial, shape, workers, weighting, OptionalInt.empty());
    }

    /**
     * Creates an assembler for the residuals of all fields and their boundary values or, if {@code only} is present,
     * for the equation of that field alone.
     */
    public Assembler(TrialFunction trial, NetworkShape shape, Workers workers, Weighting weighting, OptionalInt only) {
        this.weighting = weighting;
        this.workers = workers;
        this.shape = shape;
        fields = trial.fields();
        duties = new Duties(trial, only);
    }

    /**
     * Starts a new batch. Its rows are written as lines if the backend accepts lines and the trial function has a
     * {@link TrialSketch}.
     */
    private void begin(Rows rows, int count) {
        boolean takesLines = rows.form() != Batch.Form.ENTRIES;
        if (takesLines && !isSketched) {
            sketch = TrialSketch.of(fields.getFirst()).orElse(null);
            isSketched = true;
        }
        rows.begin(count, takesLines ? sketch : null);
    }

    private TrialOperand operand(int field, Rows rows) {
        return new TrialOperand(
                fields.get(field),
                shape,
                fields.stream().limit(field).mapToInt(TrialFunction::factors).sum(),
                rows.sketch(),
                rows.form());
    }

    /** Assembles rows that give one field's values at the points. */
    public void values(List<SamplePoint> points, int field, Rows rows) {
        begin(rows, points.size());
        var operands = new PerWorker<>(workers, _ -> operand(field, rows));
        var places =
                new PerWorker<>(workers, _ -> new StencilNode(fields.getFirst().embedding()));
        workers.forEach(points.size(), (index, worker) -> {
            SamplePoint point = points.get(index);
            rows.row(index).clear();
            operands.get(worker).begin(rows.row(index), point);
            places.get(worker).moveTo(point);
            operands.get(worker).value(places.get(worker), point.time(), 1);
        });
        rows.seal(workers);
    }

    /**
     * {@return the linearized form of the residual at each point}
     *
     * @param guessing whether to linearize at the guess, for any field that has one
     * @param step the number of training steps so far, on which the weights of the loss may depend
     */
    public List<RowForm> forms(LeftSides sides, List<SamplePoint> points, Present present, boolean guessing, int step) {
        Duties.Duty[] own = new Duties.Duty[points.size()];
        workers.forEach(own.length, (i, _) -> own[i] = duties.of(points.get(i)));
        double[][] states = IntStream.range(0, sides.needsValues() ? fields.size() : 0)
                .mapToObj(field -> state(field, points, present, guessing))
                .toArray(double[][]::new);
        int most = sides.equations().fields().stream()
                .mapToInt(field -> field.coupled().size())
                .max()
                .orElseThrow();
        double[][] applied = IntStream.range(0, most)
                .mapToObj(term -> applied(sides, term, own, present))
                .toArray(double[][]::new);
        double[] past = fields.getFirst().past().at(points);
        RowForm[] forms = new RowForm[own.length];
        workers.forEach(own.length, (i, _) -> {
            TrialFunction trial = fields.get(own[i].field());
            SamplePoint point = own[i].point();
            forms[i] = own[i].isOnBoundary() || trial.isAtStart(point)
                    ? RowForm.ofValue(
                            trial,
                            point,
                            factor(own[i], step),
                            own[i].isOnBoundary() ? own[i].boundaryValue() : past[i])
                    : RowForm.ofEquation(
                            sides,
                            trial.field(),
                            point,
                            factor(own[i], step),
                            column(states, i),
                            column(applied, i),
                            past[i]);
        });
        return List.of(forms);
    }

    private static double[] column(double[][] table, int index) {
        return Arrays.stream(table).mapToDouble(row -> row[index]).toArray();
    }

    private double[] state(int field, List<SamplePoint> points, Present present, boolean guessing) {
        FieldEquation equation = fields.getFirst().equations().field(field);
        Field guess = equation.guess();
        if (guessing && guess != null) {
            return points.stream()
                    .mapToDouble(point -> Checked.value(guess, equation.key() + ".guess", point.coordinates(), 0))
                    .toArray();
        }
        values(points, field, present.rows);
        return present.values.apply(present.rows);
    }

    /**
     * {@return at each point, the value of a coupled term's operator, or 0 if the linearization does not need it} The
     * value enters only the Jacobian.
     */
    private double[] applied(LeftSides sides, int term, Duties.Duty[] own, Present present) {
        List<RowForm> forms = Arrays.stream(own)
                .map(duty -> {
                    List<CoupledTerm> coupled =
                            sides.equations().field(duty.field()).coupled();
                    double[] scales = new double[coupled.size()];
                    if (term < scales.length
                            && !coupled.get(term).isLinear()
                            && coupled.get(term).operator() != null
                            && !duty.isOnBoundary()) {
                        scales[term] = 1;
                    }
                    return new RowForm(duty.field(), duty.point(), 1, false, scales, new double[fields.size()], 0);
                })
                .toList();
        if (forms.stream().flatMapToDouble(form -> Arrays.stream(form.scales())).allMatch(scale -> scale == 0)) {
            return new double[own.length];
        }
        residuals(sides, forms, present.shared, new Streams(term), present.rows);
        return present.values.apply(present.rows);
    }

    private double factor(Duties.Duty duty, int step) {
        return weighting.factor(fields.get(duty.field()), duty.point(), duty.isOnBoundary(), step);
    }

    /** {@return the effect of a change in the earlier time windows on the weighted residuals} */
    public double[] share(Past change, List<SamplePoint> points) {
        double[] share = change.at(points);
        TrialFunction trial = fields.getFirst();
        Arrays.setAll(share, i -> {
            Duties.Duty duty = duties.of(points.get(i));
            return duty.isOnBoundary()
                    ? 0
                    : share[i] * factor(duty, 0) * (trial.isAtStart(duty.point()) ? -RowForm.valueSlope(trial) : 1);
        });
        return share;
    }

    /** Assembles rows that give one estimate of the weighted residuals, and returns whether any stencil was random. */
    public boolean residuals(
            LeftSides sides, List<RowForm> forms, SharedDirections shared, Streams streams, Rows rows) {
        begin(rows, forms.size());
        shared.draw(forms.stream().map(RowForm::point).toList(), streams.branch(-1), workers);
        var operands = new PerWorker<>(
                workers,
                _ -> IntStream.range(0, fields.size())
                        .mapToObj(field -> operand(field, rows))
                        .toList());
        var stencils = new PerWorker<>(
                workers,
                worker -> operands.get(worker).stream()
                        .map(operand -> new PointStencil(fields.getFirst().embedding(), shared, operand))
                        .toList());
        boolean[] random = new boolean[forms.size()];

        workers.forEach(forms.size(), (index, worker) -> {
            RowForm form = forms.get(index);
            RowBuffer row = rows.row(index);
            row.clear();
            for (int field = 0; field < fields.size(); field++) {
                PointStencil stencil = stencils.get(worker).get(field);
                operands.get(worker).get(field).begin(row, form.point());
                stencil.begin(form.point(), index, streams.branch(index));
                emit(sides, form, field, stencil);
                random[index] |= stencil.end();
            }
            row.addConstant(form.factor() * form.constant());
        });
        rows.seal(workers);
        return IntStream.range(0, random.length).anyMatch(index -> random[index]);
    }

    /** Emits all terms of a row that act on one field. */
    private static void emit(LeftSides sides, RowForm form, int field, PointStencil stencil) {
        if (form.hasTerms() && field == form.field()) {
            sides.each().get(field).emit(stencil, form.factor());
        }
        for (int k = 0; k < form.scales().length; k++) {
            CoupledTerm term = sides.equations().field(form.field()).coupled().get(k);
            if (term.of() == field && term.operator() != null) {
                sides.emit(term, stencil, form.factor() * form.scales()[k]);
            }
        }
        stencil.term("the reactions", form.factor());
        stencil.center(form.slopes()[field]);
    }
}
