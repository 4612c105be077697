package org.fpinn.internal.core.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.Checked;
import org.fpinn.internal.core.base.PerWorker;
import org.fpinn.internal.core.base.Streams;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.geometry.SamplePoint;
import org.fpinn.internal.core.geometry.SharedDirections;
import org.fpinn.internal.core.geometry.StencilNode;
import org.fpinn.internal.core.stencil.LeftSide;
import org.fpinn.internal.core.stencil.PointStencil;
import org.fpinn.spi.NetworkShape;

/** Writes the rows whose values are the trial function, or its residuals, at a list of points. */
public final class Assembler {
    /** A miss at a window's start stays for all of it, so it counts this much more than a residual of the same effect. */
    private static final double START_WEIGHT = 2;

    private final TrialFunction trial;
    private final Workers workers;
    private final NetworkShape shape;

    private final boolean weighted;

    public Assembler(TrialFunction trial, NetworkShape shape, Workers workers) {
        this(trial, shape, workers, trial.weighsResiduals());
    }

    /** Makes one whose residuals have, or lack, their {@link TrialFunction#residualWeight}. */
    public Assembler(TrialFunction trial, NetworkShape shape, Workers workers, boolean weighted) {
        this.weighted = weighted;
        this.trial = trial;
        this.workers = workers;
        this.shape = shape;
    }

    /** Writes rows that give u. */
    public void values(List<SamplePoint> points, Rows rows) {
        rows.resize(points.size());
        var operands = new PerWorker<>(workers, _ -> new TrialOperand(trial, shape));
        var places = new PerWorker<>(workers, _ -> new StencilNode(trial.embedding()));
        workers.forEach(points.size(), (index, worker) -> {
            SamplePoint point = points.get(index);
            operands.get(worker).begin(rows.row(index), point);
            places.get(worker).moveTo(point);
            operands.get(worker).value(places.get(worker), point.time(), 1);
        });
        rows.seal(workers);
    }

    /**
     * The part of each residual that needs no stencil: {@code factor * (slope * u + constant)}.
     *
     * @param factors the residual's weight over its scale
     * @param slopes the derivative of the reactions
     * @param constants the rest of the linearized reactions, minus the source
     */
    public record Pointwise(double[] factors, double[] slopes, double[] constants) {}

    /**
     * {@return the pointwise part}
     *
     * @param solution gives u at the points; it is called only if there is a reaction
     */
    public Pointwise pointwise(LeftSide leftSide, List<SamplePoint> points, Supplier<double[]> solution) {
        int count = points.size();
        double[] u = leftSide.hasReaction() ? solution.get() : new double[0];
        Pointwise result = new Pointwise(new double[count], new double[count], new double[count]);

        double[] past = trial.past().at(points);
        workers.forEach(count, (i, worker) -> {
            SamplePoint point = points.get(i);
            result.factors[i] = factor(point);
            if (trial.isAtStart(point)) {
                result.slopes[i] = startSlope();
                result.constants[i] = -result.slopes[i] * past[i];
                return;
            }
            result.constants[i] = past[i]
                    - Checked.value(trial.problem().source(), "equation.source", point.coordinates(), point.time());
            if (u.length > 0) {
                result.slopes[i] = leftSide.reactionSlope(u[i], point);
                result.constants[i] += leftSide.reaction(u[i], point) - result.slopes[i] * u[i];
            }
        });
        return result;
    }

    private double factor(SamplePoint point) {
        return weighted ? trial.residualFactor(point) : 1 / trial.scales().residual();
    }

    private double startSlope() {
        return START_WEIGHT * trial.scales().rate();
    }

    /** {@return what a change of the earlier windows adds to the weighted residuals} */
    public double[] share(Past change, List<SamplePoint> points) {
        double[] share = change.at(points);
        Arrays.setAll(
                share, i -> share[i] * factor(points.get(i)) * (trial.isAtStart(points.get(i)) ? -startSlope() : 1));
        return share;
    }

    /** Writes rows that give one estimate of the weighted residuals, and returns whether it involved chance. */
    public boolean residuals(
            LeftSide leftSide,
            List<SamplePoint> points,
            Pointwise pointwise,
            SharedDirections shared,
            Streams streams,
            Rows rows) {
        shared.draw(points, streams.branch(-1), workers);
        var operands = new PerWorker<>(workers, _ -> new TrialOperand(trial, shape));
        var stencils =
                new PerWorker<>(workers, worker -> new PointStencil(trial.embedding(), shared, operands.get(worker)));
        boolean[] random = new boolean[points.size()];
        rows.resize(points.size());
        workers.forEach(points.size(), (index, worker) -> {
            PointStencil stencil = stencils.get(worker);
            double factor = pointwise.factors[index];
            operands.get(worker).begin(rows.row(index), points.get(index));
            stencil.begin(points.get(index), index, streams.branch(index));
            if (!trial.isAtStart(points.get(index))) {
                leftSide.emit(stencil, factor);
            }
            stencil.term("the reactions", factor);
            stencil.center(pointwise.slopes[index]);
            random[index] = stencil.end();
            rows.row(index).addConstant(factor * pointwise.constants[index]);
        });
        rows.seal(workers);
        return IntStream.range(0, random.length).anyMatch(index -> random[index]);
    }
}
