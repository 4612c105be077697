package org.fpinn.internal.core.background;

import java.util.List;
import java.util.Map;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Tensor;

/** A solution with its background put back. */
record RaisedModel(Model rest, Background background, Equations equations, int shown) implements Model {
    @Override
    public Problem problem() {
        return equations.field(shown).problem();
    }

    @Override
    public Model field(int index) {
        return new RaisedModel(rest, background, equations, index);
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        return Vectors.plus(
                rest.field(shown).evaluate(places, times), background.levels()[shown]);
    }

    @Override
    public double[] residuals(double[][] places, double[] times) {
        return rest.field(shown).residuals(places, times);
    }

    @Override
    public int residualsAStep() {
        return rest.residualsAStep();
    }

    @Override
    public long costOfValue() {
        return rest.costOfValue();
    }

    @Override
    public Map<String, Tensor> tensors() {
        return background.addedTo(rest.tensors());
    }

    @Override
    public List<Extent> cells() {
        return rest.cells();
    }
}
