package org.fpinn.internal.plugins.network.trial;

import java.util.Arrays;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.StencilNode;
import org.fpinn.numerics.geometry.StencilRay;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.numerics.stencil.Operand;
import org.fpinn.numerics.stencil.PlacedRule;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Features;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Node;
import org.fpinn.spi.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Turns the stencil nodes at which the trial function is evaluated into the entries or the lines of a row. Not
 * thread-safe.
 */
final class TrialOperand implements Operand, Node {
    private static final String EXTERIOR = "equation.exterior";
    private static final String INITIAL = "equation.initial";
    private static final String RATE = "equation.initial-rate";
    private static final Dual[] STEADY = {Dual.ONE};

    /** The direction in which the dual numbers are differentiated. */
    private enum Along {
        NOTHING,
        RAY,
        TIME
    }

    private final TrialFunction trial;
    private final Problem problem;
    private final Field initialRate;
    private final boolean isConstraint;
    private final Domain domain;
    private final Embedding embedding;
    private final double unit;
    private final Features[] features;
    private final boolean hasInitial;
    private final boolean hasExterior;
    private final FeatureValues values;
    private final @Nullable TrialSketch sketch;
    private final boolean writesEntries;
    private @Nullable LineBuffer open;
    private RowBuffer row;
    private StencilNode place;
    private Along along = Along.NOTHING;
    private double boundary;
    private double boundaryRate;
    private Dual initial = new Dual(0, 0);
    private Dual[] times = STEADY;
    private double timesAt = Double.NaN;
    private @Nullable StencilRay slotLine;
    private int lastSlot;

    TrialOperand(
            TrialFunction trial, NetworkShape shape, int firstOutput, @Nullable TrialSketch sketch, Batch.Form form) {
        this.sketch = sketch;
        writesEntries = sketch == null || form == Batch.Form.BOTH;
        FieldEquation equation = trial.equations().field(trial.field());
        problem = equation.problem();
        initialRate = equation.initialRate();
        isConstraint = equation.isConstraint();
        this.trial = trial;
        domain = problem.domain();
        embedding = trial.embedding();
        unit = embedding.unit();
        features = trial.features().toArray(new Features[0]);
        hasInitial = !problem.initial().isZero();
        hasExterior = !problem.exterior().isZero();
        values = new FeatureValues(trial, shape, firstOutput);
        row = new RowBuffer(shape);
        place = new StencilNode(embedding);
    }

    /** Starts a collocation point, whose stencil nodes will be written to the target row. */
    void begin(RowBuffer target, SamplePoint point) {
        row = target;

        slotLine = null;
        if (embedding.usesRays()) {
            row.slot(point.offset());
        }
        open = null;
        if (sketch != null) {
            row.setPoint(sketch.numbers(point));
        }
    }

    @Override
    public void value(StencilNode at, double t, double weight) {
        add(at, t, weight, Along.NOTHING);
    }

    @Override
    public void slope(StencilNode at, double t, double weight) {
        add(at, t, weight, Along.RAY);
    }

    @Override
    public void rate(StencilNode at, double t, double weight) {
        add(at, t, weight, Along.TIME);
    }

    private void add(StencilNode at, double t, double weight, Along direction) {
        place = at;
        along = direction;
        boundary = domain.boundary(at);
        if (t == 0 && along == Along.TIME) {
            row.addConstant(weight * Checked.value(initialRate, RATE, at.coordinates(), 0));
        } else if (boundary > 0) {
            boundaryRate = along == Along.RAY ? place.boundarySlope() : 0;
            if (sketch != null) {
                addToLine(sketch, weight, t);
            }
            if (writesEntries) {
                describe(t);
                addInside(weight, t);
            }
        } else if (Double.isNaN(boundary)) {
            throw Checked.failure("the domain's boundary function is NaN", at.coordinates(), t);
        } else if (hasExterior) {
            Field exterior = problem.exterior();
            row.addConstant(weight
                    * (along == Along.RAY
                            ? at.slope(exterior, EXTERIOR, t)
                            : Checked.value(exterior, EXTERIOR, at.coordinates(), t)));
        }
    }

    /** Finds the inputs and the factors at the node. */
    private void describe(double t) {
        TimeFactor clock = trial.clock();
        if (clock != null && (t != timesAt || along == Along.TIME)) {
            times = clock.at(new Dual(t, along == Along.TIME ? 1 : 0));
            times[0] = isConstraint ? Dual.ONE : times[0];
            timesAt = along == Along.TIME ? Double.NaN : t;
        }
        if (hasInitial) {
            initial = dual(problem.initial(), INITIAL);
        }
        values.clear();
        describePlace();
        for (int i = 1; i < times.length; i++) {
            values.input(times[i]);
        }
        for (Features set : features) {
            set.evaluate(this, values);
        }
        if (!values.isComplete()) {
            throw new IllegalStateException(
                    "the trial features gave other numbers of factors or inputs than they declare");
        }
    }

    private void describePlace() {
        double[] origin = place.origin().axial();
        StencilRay line = place.line();
        for (int i = 0; i < origin.length; i++) {
            double direction = line == null ? 0 : line.axial()[i];
            values.input(unit * (origin[i] + place.distance() * direction), along == Along.RAY ? unit * direction : 0);
        }
        if (embedding.axes() != null) {
            values.input(1 - 2 * boundary, -2 * boundaryRate);
        }
    }

    private void addInside(double weight, double t) {
        if (hasInitial || !initialRate.isZero()) {
            Dual start = initialRate.isZero()
                    ? initial
                    : initial.plus(dual(initialRate, RATE).times(new Dual(t, along == Along.TIME ? 1 : 0)));
            Dual lift = start.times(values.initialWeight());
            row.addConstant(weight * (along == Along.NOTHING ? lift.value() : lift.rate()));
        }
        Dual clock = times[0];
        double scaled = weight * trial.scales().solution();
        double originRate = 0;
        double slotRate = 0;
        StencilRay line = place.line();
        int slot = slot(line);
        if (line != null && embedding.usesRays()) {
            originRate = unit * line.alongOffset();
            slotRate = unit * line.alongBase();
        }
        double originScale = unit + place.distance() * originRate;
        double slotScale = place.distance() * slotRate;
        if (along == Along.NOTHING) {
            if (clock.value() != 0) {
                row.values().add(values.inputs, scaled * clock.value(), values.factors, originScale, slot, slotScale);
            }
            return;
        }
        for (int j = 0; j < values.factors.length; j++) {
            values.factorRates[j] = clock.rate() * values.factors[j] + clock.value() * values.factorRates[j];
        }
        row.tangents().add(values.inputs, scaled, values.factorRates, originScale, slot, slotScale);
        row.tangents().add(values.inputRates, scaled * clock.value(), values.factors, originRate, slot, slotRate);
    }

    private int slot(@Nullable StencilRay line) {
        if (line == null || !embedding.usesRays()) {
            return 0;
        }
        if (line != slotLine) {
            slotLine = line;
            lastSlot = row.slot(line.base());
        }
        return lastSlot;
    }

    /** A quadrature rule is passed to the backend as a whole if none of its nodes needs data from the host. */
    @Override
    public void values(StencilNode at, PlacedRule nodes, double t, double[] weights) {
        if (sketch == null || sketch.nodeNumbers() > 0 || !liesInside(at, nodes)) {
            Operand.super.values(at, nodes, t, weights);
            return;
        }
        begin(sketch, nodes.ray(), false).take(nodes, weights);
        place = at;
        along = Along.NOTHING;
        for (int i = 0; writesEntries && i < nodes.rule().length; i++) {
            at.moveTo(nodes.ray(), nodes.distance(i));
            boundary = domain.boundary(at);
            boundaryRate = 0;
            describe(t);
            addInside(weights[i], t);
        }
    }

    private boolean liesInside(StencilNode at, PlacedRule nodes) {
        for (int i = 0; i < nodes.rule().length; i++) {
            at.moveTo(nodes.ray(), nodes.distance(i));
            if (!(at.squaredRadius() < domain.radius() * domain.radius())) {
                return false;
            }
        }
        return true;
    }

    private LineBuffer begin(TrialSketch lines, @Nullable StencilRay ray, boolean isTangent) {
        open = row.lines().next(isTangent);
        open.begin(lines, ray, slot(ray));
        return open;
    }

    private void addToLine(TrialSketch lines, double weight, double t) {
        StencilRay ray = place.line();
        boolean isTangent = along != Along.NOTHING;
        LineBuffer line = open != null && open.continues(ray) && open.isTangent() == isTangent
                ? open
                : begin(lines, ray, isTangent);
        line.add(ray == null ? t : place.distance(), weight);
        if (lines.nodeNumbers() == 0) {
            return;
        }
        Dual[] numbers = new Dual[lines.nodeNumbers()];
        int first = numbers.length - lines.fields().size();
        Arrays.setAll(numbers, i -> i < first ? boundary() : of(lines.fields().get(i - first)));
        for (Dual number : numbers) {
            line.addNodeNumber(number.value());
        }
        for (int i = 0; isTangent && i < numbers.length; i++) {
            line.addNodeNumber(numbers[i].rate());
        }
    }

    private Dual dual(Field field, String name) {
        return new Dual(
                Checked.value(field, name, place.coordinates(), 0),
                along == Along.RAY ? place.slope(field, name, 0) : 0);
    }

    @Override
    public Dual boundary() {
        return new Dual(boundary, boundaryRate);
    }

    @Override
    public Dual clock() {
        return times[0];
    }

    @Override
    public Dual initial() {
        return initial.times(1 / trial.scales().initial());
    }

    @Override
    public Dual of(Field field) {
        return dual(field, "a function of the trial features");
    }
}
