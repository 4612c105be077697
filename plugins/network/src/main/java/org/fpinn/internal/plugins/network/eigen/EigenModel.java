package org.fpinn.internal.plugins.network.eigen;

import java.util.Map;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Spectrum;
import org.fpinn.spi.Tensor;

/** A network whose fields are eigenfunctions. */
record EigenModel(NetworkModel network, Spectrum spectrum, int shown) implements Model {
    @Override
    public Problem problem() {
        return network.problem();
    }

    @Override
    public Equations equations() {
        return network.equations();
    }

    @Override
    public Model field(int index) {
        return new EigenModel(network, spectrum, index);
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        return network.field(shown).evaluate(places, times);
    }

    @Override
    public double[] residuals(double[][] places, double[] times) {
        double[] residuals = network.field(shown).residuals(places, times);
        Vectors.addScaled(-spectrum.of(shown), evaluate(places, times), residuals);
        return residuals;
    }

    @Override
    public int residualsAStep() {
        return network.residualsAStep();
    }

    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = network.tensors();
        tensors.putAll(spectrum.tensors());
        return tensors;
    }
}
