package org.fpinn.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Dual;
import org.fpinn.spi.NetworkShape;

/**
 * A batch's rows by the definition, with their derivatives along one change of the parameters. It carries derivatives
 * forwards only, so it shares no idea with a backend's backward pass.
 */
record NaiveNetwork(NetworkShape shape, Activation activation, double[] parameters, double[] change) {
    /** A layer's units: each with its rate along an entry's tangent, and both of those with their change. */
    private record Units(double[] value, double[] rate, double[] valueChange, double[] rateChange) {
        Units(double[] value, double[] rate) {
            this(value, rate, new double[value.length], new double[value.length]);
        }
    }

    /** Returns each row's value, with its derivative along the change. */
    List<Dual> rows(Batch batch) {
        return IntStream.range(0, batch.size())
                .mapToObj(index -> row(batch, batch.row(index)))
                .toList();
    }

    private Dual row(Batch batch, Batch.Row row) {
        Dual sum = new Dual(0, 0);
        for (int entry = 0; entry < row.values().count(); entry++) {
            Units out = forward(inputs(batch, row, row.values(), entry), new double[shape.fanIn(0)]);
            sum = sum.plus(weigh(row.values(), entry, out.value(), out.valueChange()));
        }
        Batch.Entries pairs = row.tangents();
        for (int entry = 0; entry < pairs.count(); entry += 2) {
            Units out = forward(inputs(batch, row, pairs, entry), inputs(batch, row, pairs, entry + 1));
            sum = sum.plus(weigh(pairs, entry, out.value(), out.valueChange()))
                    .plus(weigh(pairs, entry + 1, out.rate(), out.rateChange()));
        }
        return sum;
    }

    private Dual weigh(Batch.Entries entries, int entry, double[] outputs, double[] changes) {
        double[] weights = Arrays.copyOfRange(entries.weights(), entry * outputs.length, (entry + 1) * outputs.length);
        return new Dual(PlainVectors.dot(weights, outputs), PlainVectors.dot(weights, changes));
    }

    private double[] inputs(Batch batch, Batch.Row row, Batch.Entries entries, int entry) {
        int rays = shape.rayInputs();
        double[] inputs = new double[shape.fanIn(0)];
        for (int i = 0; i < rays; i++) {
            double origin = batch.vectors()[row.slotVectors()[0] * rays + i];
            double other = batch.vectors()[row.slotVectors()[entries.slots()[entry]] * rays + i];
            inputs[i] = entries.originScales()[entry] * origin + entries.slotScales()[entry] * other;
        }
        System.arraycopy(entries.inputs(), entry * shape.nodeInputs(), inputs, rays, shape.nodeInputs());
        return inputs;
    }

    private Units forward(double[] inputs, double[] rates) {
        Units units = linear(0, new Units(inputs, rates));
        for (int layer = 1; layer < shape.depth(); layer++) {
            activate(units);
            units = linear(layer, units);
        }
        return units;
    }

    private Units linear(int layer, Units in) {
        int size = shape.fanOut(layer);
        Units out = new Units(new double[size], new double[size]);
        System.arraycopy(parameters, shape.biasOffset(layer), out.value, 0, size);
        System.arraycopy(change, shape.biasOffset(layer), out.valueChange, 0, size);
        for (int i = 0, at = shape.weightOffset(layer); i < in.value.length; i++) {
            for (int j = 0; j < size; j++, at++) {
                out.value[j] += parameters[at] * in.value[i];
                out.rate[j] += parameters[at] * in.rate[i];
                out.valueChange[j] += parameters[at] * in.valueChange[i] + change[at] * in.value[i];
                out.rateChange[j] += parameters[at] * in.rateChange[i] + change[at] * in.rate[i];
            }
        }
        return out;
    }

    private void activate(Units units) {
        for (int j = 0; j < units.value.length; j++) {
            double z = units.value[j];
            double slope = activation.slope(z);
            units.rateChange[j] =
                    slope * units.rateChange[j] + activation.curvature(z) * units.rate[j] * units.valueChange[j];
            units.valueChange[j] *= slope;
            units.rate[j] *= slope;
            units.value[j] = activation.value(z);
        }
    }
}
