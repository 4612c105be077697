package org.fpinn.internal.plugins.splines.galerkin;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.fpinn.internal.plugins.splines.exterior.Lift;
import org.fpinn.internal.plugins.splines.exterior.LiftRule;
import org.fpinn.internal.plugins.splines.exterior.Shapes;
import org.fpinn.internal.plugins.splines.exterior.Surroundings;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.SharedDirections;
import org.fpinn.numerics.geometry.StencilNode;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.numerics.stencil.Operand;
import org.fpinn.numerics.stencil.PointStencil;
import org.fpinn.numerics.stencil.RadialRule;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;

/**
 * Applies linear spatial terms to every trial function, at one point at a time. Not thread-safe.
 *
 * <p>A row has an entry for each local spline, then one for each shape of the lift, and a last one for the constant 1.
 */
final class RowWriter implements Operand {
    /** The tolerance of one panel of exterior data, as a fraction of the goal. The errors of many panels add up. */
    private static final double PANEL_SHARE = 0.03;

    private final List<Term> terms;
    private final Domain domain;
    private final Shapes shapes;
    private final Lift.Inside lift;
    private final int locals;
    private final int nodes;
    private final SplineNode node;
    private final JumpRule jumps;
    private final LiftRule lifted;
    private final IdentityHashMap<Term, RadialRule> uniform = new IdentityHashMap<>();
    private final PointStencil stencil;
    private final SamplePoint point;
    private final Intervals inside = new Intervals();
    private double[] target = {};

    RowWriter(List<Term> terms, TrialBasis basis, Surroundings surroundings, Fineness fineness) {
        this.terms = terms;
        domain = basis.splines().tree().domain();
        shapes = basis.shapes();
        lift = basis.lift().inside();
        locals = basis.splines().localCount();
        nodes = fineness.nodes(domain.dimension());
        node = new SplineNode(basis);
        jumps = new JumpRule(basis, nodes);
        lifted = new LiftRule(domain, basis.lift(), surroundings, nodes, PANEL_SHARE * fineness.goal());
        for (Term term : terms) {
            if (term.operator() instanceof JumpOperator operator) {
                operator.uniformKernel()
                        .ifPresent(kernel -> uniform.put(term, new RadialRule(kernel, nodes, domain.radius(), true)));
            } else if (term.operator() instanceof OneSidedJumps operator) {
                uniform.put(term, RadialRule.oneSided(operator.kernel(), nodes, domain.radius()));
            }
        }
        Embedding embedding = Embedding.plain(domain);
        stencil = new PointStencil(embedding, new SharedDirections(embedding, 0), this);
        point = new SamplePoint(embedding);
    }

    double[] newRow() {
        return new double[locals + shapes.count() + 1];
    }

    /** {@return an estimate of the relative error left in the integrals of the exterior data} */
    double doubt() {
        return lifted.doubt();
    }

    /**
     * Adds the given lines' contribution for each kernel that jumps in all directions, and returns whether there is
     * such a kernel.
     */
    boolean addLines(double[] x, double t, List<Kernel.Line> lines, double[] row) {
        point.moveTo(x, t);
        boolean any = false;
        for (Term term : terms) {
            double coefficient = LeftSide.coefficient(term, point);
            if (coefficient != 0 && term.operator() instanceof JumpOperator operator) {
                RadialRule radial = radial(term, operator);
                if (radial.kernel().lines().isEmpty()) {
                    add(radial, x, lines, coefficient, row);
                    any = true;
                }
            }
        }
        return any;
    }

    /**
     * Adds every contribution that {@link #addLines} does not.
     *
     * @param index the seed for a randomized stencil
     */
    void addRest(double[] x, double t, long index, double[] row) {
        point.moveTo(x, t);
        target = row;
        stencil.begin(point, 0, new Streams(index));
        for (Term term : terms) {
            double coefficient = LeftSide.coefficient(term, point);
            if (coefficient != 0 && term.operator() instanceof JumpOperator operator) {
                RadialRule radial = radial(term, operator);
                Kernel kernel = radial.kernel();
                add(
                        radial,
                        x,
                        x.length == 1 && kernel.lines().isEmpty()
                                ? List.of(new Kernel.Line(new double[] {1}, 1))
                                : kernel.lines(),
                        coefficient,
                        row);
                addShapes(coefficient * Riesz.constant(x.length, kernel.order()), lifted.beyond(kernel, x), row);
            } else if (coefficient != 0 && term.operator() instanceof OneSidedJumps operator) {
                add(
                        Objects.requireNonNull(uniform.get(term)),
                        x,
                        operator.kernel().lines(),
                        coefficient,
                        row);
            } else if (coefficient != 0 && term.operator() instanceof LocalDiffusion) {
                node.at(x).addLaplacians(-coefficient, row);
                addShapes(-coefficient, lift.laplacians(x), row);
            } else if (coefficient != 0 && term.operator() instanceof StencilOperator operator) {
                stencil.term(term.name(), coefficient);
                operator.emit(stencil);
            }
        }
        stencil.end();
        if (!Vectors.isFinite(row)) {
            throw Checked.failure(
                    "a kernel of the terms " + terms.stream().map(Term::name).toList() + " is not finite", x, t);
        }
    }

    private RadialRule radial(Term term, JumpOperator operator) {
        RadialRule known = uniform.get(term);
        return known != null
                ? known
                : new RadialRule(operator.kernel(point, point.time()), nodes, domain.radius(), false);
    }

    private void add(RadialRule radial, double[] x, List<Kernel.Line> lines, double coefficient, double[] row) {
        Kernel kernel = radial.kernel();
        double constant = lines.isEmpty() || radial.sides().length == 1
                ? coefficient
                : coefficient * Riesz.constant(x.length, kernel.order()) / 2;
        for (Kernel.Line line : lines) {
            Ray ray = Ray.of(domain, x, line.direction());
            double share = constant * line.weight() * (kernel.lines().isEmpty() ? kernel.weight(ray) : 1);
            domain.intersect(ray, inside);
            jumps.add(radial, ray, inside, share, row);
            if (shapes.count() > 0) {
                addShapes(share, lifted.along(radial, ray, inside), row);
            }
        }
    }

    private void addShapes(double weight, double[] values, double[] row) {
        Products.addScaled(weight, values, 0, row, locals, values.length);
    }

    @Override
    public void value(StencilNode place, double t, double weight) {
        double[] x = place.coordinates();
        target[target.length - 1] += weight;
        node.at(x).addValues(weight, target);
        addShapes(weight, domain.contains(place) ? lift.at(x) : shapes.at(x), target);
    }

    @Override
    public void slope(StencilNode place, double t, double weight) {
        double[] x = place.coordinates();
        node.at(x).addSlopes(place.direction(), weight, target);
        addShapes(weight, domain.contains(place) ? lift.slopes(x, place.direction()) : shapes.slopes(place), target);
    }

    @Override
    public void rate(StencilNode place, double t, double weight) {
        throw new InvalidOptionException(
                "method", "splines take no term that has a derivative in time; choose another method");
    }
}
