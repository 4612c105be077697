package org.fpinn.internal.core.splines;

import org.fpinn.internal.core.base.Checked;
import org.fpinn.internal.core.base.Streams;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.geometry.Embedding;
import org.fpinn.internal.core.geometry.SamplePoint;
import org.fpinn.internal.core.geometry.SharedDirections;
import org.fpinn.internal.core.geometry.StencilNode;
import org.fpinn.internal.core.stencil.LeftSide;
import org.fpinn.internal.core.stencil.Operand;
import org.fpinn.internal.core.stencil.PointStencil;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;

/** Applies the linear terms in space to every trial function, at one point after another. For one thread. */
final class RowWriter implements Operand {
    private final Problem problem;
    private final SplineBasis basis;
    private final SplineNode node;
    private final JumpRule jumps;
    private final PointStencil stencil;
    private final SamplePoint point;
    private final double[] local;
    private double onConstant;

    /**
     * The terms at one point.
     *
     * @param onBasis their value on each trial function
     * @param onConstant their value on the function that is 1 everywhere
     */
    record Row(double[] onBasis, double onConstant) {}

    RowWriter(Problem problem, SplineBasis basis, BoundaryFactor boundary, Fineness fineness) {
        this.problem = problem;
        this.basis = basis;
        Embedding embedding = Embedding.plain(problem.domain());
        node = new SplineNode(basis, boundary);
        local = new double[basis.localCount()];
        jumps = new JumpRule(problem.domain(), node, boundary.exponent(), fineness, local);
        stencil = new PointStencil(embedding, new SharedDirections(embedding, 0), this);
        point = new SamplePoint(embedding);
    }

    /**
     * {@return the terms at a place and time}
     *
     * @param index sets the turn of the lines, so that those of consecutive points fill each other's gaps
     */
    Row at(double[] x, double t, long index) {
        point.moveTo(x, t);
        onConstant = 0;
        stencil.begin(point, 0, new Streams(index));
        for (Term term : problem.equation().terms()) {
            double coefficient = LeftSide.coefficient(term, point);
            if (coefficient != 0 && term.operator() instanceof JumpOperator operator) {
                jumps.add(operator.kernel(point, t), x, coefficient, (index + 1) * (Math.sqrt(5) - 1) / 2 % 1);
            } else if (coefficient != 0 && term.operator() instanceof StencilOperator operator) {
                stencil.term(term.name(), coefficient);
                operator.emit(stencil);
            }
        }
        stencil.end();
        double[] row = basis.passOn(local);
        if (!Vectors.isFinite(row)) {
            throw Checked.failure(
                    "a kernel of the terms "
                            + problem.equation().terms().stream()
                                    .map(Term::name)
                                    .toList() + " is not finite",
                    x,
                    t);
        }
        return new Row(row, onConstant);
    }

    @Override
    public void value(StencilNode place, double t, double weight) {
        onConstant += weight;
        node.at(place.coordinates()).addValues(weight, local);
    }

    @Override
    public void slope(StencilNode place, double t, double weight) {
        node.at(place.coordinates()).addSlopes(place.direction(), weight, local);
    }

    @Override
    public void rate(StencilNode place, double t, double weight) {
        throw new InvalidOptionException(
                "trial.space", "splines take no term that has a derivative in time; set trial.space to network");
    }
}
