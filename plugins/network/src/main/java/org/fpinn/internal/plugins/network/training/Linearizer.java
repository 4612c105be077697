package org.fpinn.internal.plugins.network.training;

import java.util.List;
import java.util.Optional;
import org.fpinn.internal.plugins.network.trial.Assembler;
import org.fpinn.internal.plugins.network.trial.LeftSides;
import org.fpinn.internal.plugins.network.trial.RowForm;
import org.fpinn.internal.plugins.network.trial.Rows;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.algebra.Cholesky;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.SharedDirections;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.Linearization;
import org.fpinn.spi.NetworkShape;
import org.jspecify.annotations.Nullable;

/**
 * Computes the residuals and their Jacobian at a batch of points. One instance serves all the networks of a run, in
 * turn.
 */
final class Linearizer {
    private final Backend backend;
    private final Workers workers;
    private final int estimates;
    private final Rows own;
    private final Rows other;
    private @Nullable SharedDirections shared;
    private List<SamplePoint> points = List.of();
    private boolean twice;

    /** A problem prepared for training: its trial function, its stencils, and the assembler of its rows. */
    record Discretization(TrialFunction trial, LeftSides sides, Assembler assembler) {}

    Linearizer(NetworkShape shape, Backend backend, Workers workers, int estimates) {
        this.backend = backend;
        this.workers = workers;
        this.estimates = estimates;
        own = new Rows(shape, backend.form());
        other = new Rows(shape, backend.form());
    }

    /**
     * Assembles the rows of a batch. The parameters and the backend are used only if the equation needs the solution's
     * values.
     */
    void build(
            Discretization discretization,
            List<SamplePoint> batch,
            Streams streams,
            double[] parameters,
            boolean guessing,
            int step) {
        Assembler assembler = discretization.assembler();
        LeftSides sides = discretization.sides();
        if (shared == null) {
            shared = new SharedDirections(discretization.trial().embedding(), sides.sharedDirections());
        }
        points = batch;
        List<RowForm> forms = assembler.forms(
                sides,
                points,
                new Assembler.Present(other, shared, rows -> rows.evaluate(backend, parameters)),
                guessing,
                step);
        // Sealed rows have copied their directions, so both estimates can draw into the same arrays.
        twice = assembler.residuals(sides, forms, shared, streams.branch(0), own) && estimates == 2;
        if (twice) {
            assembler.residuals(sides, forms, shared, streams.branch(1), other);
        }
    }

    /** {@return the points of the batch that was built} */
    List<SamplePoint> points() {
        return points;
    }

    /** {@return the linearization of the batch that was built} It is valid until the next batch is built. */
    Linearization at(double[] parameters) {
        double[] ownResiduals = new double[points.size()];
        Jacobian jacobian = backend.differentiate(own, parameters, ownResiduals);
        own.addConstants(ownResiduals);
        double[] residuals = twice ? other.evaluate(backend, parameters) : ownResiduals;
        for (int i = 0; i < residuals.length; i++) {
            if (!Double.isFinite(residuals[i] + ownResiduals[i])) {
                throw Checked.failure(
                        "the residual is not finite",
                        points.get(i).coordinates(),
                        points.get(i).time());
            }
        }
        return new Linearized(residuals, ownResiduals, jacobian);
    }

    private final class Linearized implements Linearization {
        private final double[] residuals;
        private final double[] ownResiduals;
        private final Jacobian jacobian;
        private double @Nullable [] gram;

        Linearized(double[] residuals, double[] ownResiduals, Jacobian jacobian) {
            this.residuals = residuals;
            this.ownResiduals = ownResiduals;
            this.jacobian = jacobian;
        }

        @Override
        public double[] residuals() {
            return residuals;
        }

        @Override
        public double[] ownResiduals() {
            return ownResiduals;
        }

        @Override
        public double[] ownResidualsAt(double[] parameters) {
            return own.evaluate(backend, parameters);
        }

        @Override
        public Jacobian jacobian() {
            return jacobian;
        }

        @Override
        public Optional<Factorization> factorize(double damping) {
            if (gram == null) {
                gram = jacobian.gram();
            }
            int size = residuals.length;
            double trace = 0;
            for (int i = 0; i < size; i++) {
                trace += gram[i * size + i];
            }
            return Cholesky.of(gram, size, damping * trace / size, workers).map(factor -> factor);
        }
    }
}
