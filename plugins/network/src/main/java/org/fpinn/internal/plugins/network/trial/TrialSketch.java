package org.fpinn.internal.plugins.network.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.StencilRay;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.spi.Features;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.LineProgram;
import org.fpinn.spi.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The trial function in symbolic form, as a {@link LineProgram}, with the numbers that the program reads for each
 * point, line and node.
 *
 * <p>A point's numbers are its axial components, its squared radius and, in a time-dependent problem, its time.
 *
 * <p>A line's numbers start with the axial and radial components of its direction. With ray inputs, the direction's
 * coefficients on the point's offset and on the slot's vector follow. In a time-dependent problem the last number is 1
 * if the line runs along time, and a node's distance is then its time.
 *
 * <p>A node's numbers are the boundary function, unless the domain is a ball, and the functions that features ask for.
 */
final class TrialSketch implements Features.Sketch {
    private final Embedding embedding;
    private final int axes;
    private final boolean evolves;
    private final int lineNumbers;
    private final List<Symbol> inputs = new ArrayList<>();
    private final List<Symbol> factors = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final Symbol distance;
    private final Symbol boundary;
    private final Symbol clock;
    private final double scale;
    private @Nullable LineProgram program;

    /**
     * {@return the sketch, or nothing if there are several fields, initial data, or features that have no symbolic
     * form}
     */
    static Optional<TrialSketch> of(TrialFunction trial) {
        FieldEquation equation = trial.equations().field(0);
        if (!trial.others().isEmpty()
                || !equation.problem().initial().isZero()
                || !equation.initialRate().isZero()) {
            return Optional.empty();
        }
        var sketch = new TrialSketch(trial);
        if (!trial.features().stream().allMatch(features -> features.sketch(sketch))) {
            return Optional.empty();
        }
        if (sketch.inputs.size() != trial.nodeInputs() || sketch.factors.size() != trial.factors()) {
            throw new IllegalStateException(
                    "the trial features sketched other numbers of factors or inputs than they declare");
        }
        return Optional.of(sketch);
    }

    /**
     * The operations are in the same order as on the host, so that the boundary function has the same bits however near
     * the boundary a node is.
     */
    private TrialSketch(TrialFunction trial) {
        TimeFactor time = trial.clock();
        embedding = trial.embedding();
        axes = embedding.axisCount();
        evolves = time != null;
        lineNumbers = axes + 1 + (embedding.usesRays() ? 2 : 0) + (evolves ? 1 : 0);
        scale = trial.scales().solution();
        Symbol inSpace = ofLine(lineNumbers - 1).times(-1).plus(1);
        distance = evolves ? Symbol.DISTANCE.times(inSpace) : Symbol.DISTANCE;
        double square = embedding.domain().radius() * embedding.domain().radius();
        Symbol squaredRadius =
                ofPoint(axes).plus(distance.times(ofLine(axes).times(2).plus(distance)));
        boundary = embedding.domain().isBall()
                ? squaredRadius.times(-1).plus(square).over(Symbol.of(square))
                : Symbol.leaf(Symbol.Kind.OF_NODE, 0);
        for (int i = 0; i < axes; i++) {
            inputs.add(ofPoint(i).plus(distance.times(ofLine(i))).times(embedding.unit()));
        }
        if (embedding.axes() != null) {
            inputs.add(boundary.times(-2).plus(1));
        }
        List<Symbol> times = time == null
                ? List.of(Symbol.of(1))
                : time.at(ofPoint(axes + 1).times(inSpace).plus(Symbol.DISTANCE.times(ofLine(lineNumbers - 1))));
        inputs.addAll(times.subList(1, times.size()));
        clock = trial.equations().field(0).isConstraint() ? Symbol.of(1) : times.getFirst();
    }

    private static Symbol ofPoint(int index) {
        return Symbol.leaf(Symbol.Kind.OF_POINT, index);
    }

    private static Symbol ofLine(int index) {
        return Symbol.leaf(Symbol.Kind.OF_LINE, index);
    }

    /** {@return the program} It is always the same object, so that a backend can recognize it cheaply. */
    LineProgram program() {
        if (program == null) {
            program = compose();
        }
        return program;
    }

    private LineProgram compose() {
        Symbol common = clock.times(scale);
        return new LineProgram(
                pointNumbers(),
                lineNumbers,
                nodeNumbers(),
                List.copyOf(inputs),
                factors.stream().map(common::times).toList(),
                embedding.usesRays()
                        ? List.of(
                                distance.times(ofLine(axes + 1)).plus(embedding.unit()),
                                distance.times(ofLine(axes + 2)))
                        : List.of());
    }

    private int pointNumbers() {
        return axes + (evolves ? 2 : 1);
    }

    int lineNumbers() {
        return lineNumbers;
    }

    int nodeNumbers() {
        return (embedding.domain().isBall() ? 0 : 1) + fields.size();
    }

    /** {@return the functions whose values are a node's last numbers} */
    List<Field> fields() {
        return fields;
    }

    double[] numbers(SamplePoint point) {
        double[] numbers = Arrays.copyOf(point.axial(), pointNumbers());
        numbers[axes] = point.squaredRadius();
        Arrays.fill(numbers, axes + 1, numbers.length, point.time());
        return numbers;
    }

    /** Writes the numbers of a ray. A null ray stands for the line that stays at the point and runs along time. */
    void describe(@Nullable StencilRay ray, double[] numbers) {
        if (ray == null) {
            Arrays.fill(numbers, 0);
        } else {
            System.arraycopy(ray.axial(), 0, numbers, 0, axes);
            numbers[axes] = ray.radial();
            if (embedding.usesRays()) {
                numbers[axes + 1] = embedding.unit() * ray.alongOffset();
                numbers[axes + 2] = embedding.unit() * ray.alongBase();
            }
        }
        if (evolves) {
            numbers[lineNumbers - 1] = ray == null ? 1 : 0;
        }
    }

    @Override
    public Symbol boundary() {
        return boundary;
    }

    @Override
    public Symbol clock() {
        return clock;
    }

    @Override
    public Symbol of(Field field) {
        fields.add(field);
        return Symbol.leaf(Symbol.Kind.OF_NODE, nodeNumbers() - 1);
    }

    @Override
    public void factor(Symbol factor) {
        factors.add(factor);
    }

    @Override
    public void input(Symbol input) {
        inputs.add(input);
    }
}
