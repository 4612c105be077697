package org.fpinn.internal.plugins.splines.refinement;

import java.util.List;
import org.fpinn.internal.plugins.splines.galerkin.CellData;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.PointMatrix;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.numerics.terms.Couplings;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Equations;

/**
 * The sources and reactions, which need no stencil, at the Gauss points of a grid. Field values are passed without
 * their exterior data's background.
 */
final class Pointwise {
    private final Meshes meshes;
    private final List<CellData> sources;
    private final List<LeftSide> terms;
    private final List<List<CoupledTerm>> coupled;
    private final boolean reacts;
    private final SamplePoint point;

    Pointwise(Equations equations, Meshes meshes, double[] times, Workers workers) {
        this.meshes = meshes;
        sources = equations.fields().stream()
                .map(field ->
                        new CellData(meshes.first(), field.problem().source(), field.key() + ".source", times, workers))
                .toList();
        terms = equations.fields().stream()
                .map(field -> LeftSide.withoutJumps(field.problem().equation()))
                .toList();
        coupled = equations.fields().stream()
                .map(field -> field.coupled().stream()
                        .filter(term -> term.operator() == null)
                        .toList())
                .toList();
        reacts = terms.stream().anyMatch(LeftSide::hasReaction)
                || coupled.stream().anyMatch(own -> !own.isEmpty());
        point = new SamplePoint(Embedding.plain(equations.first().domain()));
    }

    boolean hasReaction() {
        return reacts;
    }

    double[] source(double t) {
        return meshes.joined(field -> sources.get(field).at(t));
    }

    double[] reaction(double[] values, double t) {
        double[] results = new double[values.length];
        double[] state = new double[meshes.count()];
        for (int p = 0; reacts && p < meshes.points(); p++) {
            moveTo(p, t, values, state);
            for (int field = 0; field < state.length; field++) {
                double sum = terms.get(field).reaction(state[field], point);
                for (CoupledTerm term : coupled.get(field)) {
                    sum += Couplings.factor(term, state, point.coordinates(), t);
                }
                results[field * meshes.points() + p] = sum;
            }
        }
        return results;
    }

    PointMatrix slope(double[] values, double t) {
        var slopes = new PointMatrix(meshes);
        double[] state = new double[meshes.count()];
        for (int p = 0; reacts && p < meshes.points(); p++) {
            moveTo(p, t, values, state);
            for (int equation = 0; equation < state.length; equation++) {
                slopes.block(equation, equation)[p] += terms.get(equation).reactionSlope(state[equation], point);
                for (CoupledTerm term : coupled.get(equation)) {
                    for (int field = 0; field < state.length; field++) {
                        slopes.block(equation, field)[p] += Couplings.slope(term, field, state, point.coordinates(), t);
                    }
                }
            }
        }
        return slopes;
    }

    private void moveTo(int p, double t, double[] values, double[] state) {
        point.moveTo(meshes.first().points()[p], t);
        meshes.state(values, p, state);
    }
}
