package org.fpinn.internal.plugins.network.cpu;

import java.util.stream.IntStream;
import org.fpinn.spi.Batch;
import org.fpinn.spi.NetworkShape;

/** A batch's values straight from their definition, with every input written out. */
record NaiveNetwork(NetworkShape shape, Batch batch) {
    double[] values(double[] parameters) {
        return IntStream.range(0, batch.size())
                .mapToDouble(i -> value(batch.row(i), parameters))
                .toArray();
    }

    /** The rate of change of the values along a direction, by a central difference of fourth order. */
    double[] slopes(double[] parameters, double[] direction) {
        double step = 2e-4;
        double[] slopes = new double[batch.size()];
        for (int k : new int[] {-2, -1, 1, 2}) {
            double[] values = values(IntStream.range(0, parameters.length)
                    .mapToDouble(i -> parameters[i] + k * step * direction[i])
                    .toArray());
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] += values[i] * (Math.abs(k) == 1 ? 8.0 * k : -k / 2.0) / (12 * step);
            }
        }
        return slopes;
    }

    private double value(Batch.Row row, double[] parameters) {
        double sum = 0;
        for (int e = 0; e < row.values().count(); e++) {
            double[] x = input(row, row.values(), e);
            sum += weighted(row.values(), e, outputs(x, new double[x.length], parameters)[0]);
        }
        for (int e = 0; e < row.tangents().count(); e += 2) {
            double[][] y = outputs(input(row, row.tangents(), e), input(row, row.tangents(), e + 1), parameters);
            sum += weighted(row.tangents(), e, y[0]) + weighted(row.tangents(), e + 1, y[1]);
        }
        return sum;
    }

    private double weighted(Batch.Entries entries, int e, double[] y) {
        return IntStream.range(0, y.length)
                .mapToDouble(o -> entries.weights()[e * y.length + o] * y[o])
                .sum();
    }

    private double[] input(Batch.Row row, Batch.Entries entries, int e) {
        int d = shape.rayInputs();
        double[] x = new double[shape.fanIn(0)];
        for (int i = 0; i < d; i++) {
            x[i] = entries.originScales()[e] * batch.vectors()[row.slotVectors()[0] * d + i]
                    + entries.slotScales()[e] * batch.vectors()[row.slotVectors()[entries.slots()[e]] * d + i];
        }
        System.arraycopy(entries.inputs(), e * shape.nodeInputs(), x, d, shape.nodeInputs());
        return x;
    }

    private double[][] outputs(double[] x, double[] rate, double[] parameters) {
        double[][] in = {x, rate};
        for (int layer = 0; layer < shape.depth(); layer++) {
            int units = shape.fanOut(layer);
            int weights = shape.weightOffset(layer);
            double[][] out = new double[2][units];
            for (int j = 0; j < units; j++) {
                out[0][j] = parameters[shape.biasOffset(layer) + j];
                for (int i = 0; i < in[0].length; i++) {
                    out[0][j] += in[0][i] * parameters[weights + i * units + j];
                    out[1][j] += in[1][i] * parameters[weights + i * units + j];
                }
                if (layer < shape.depth() - 1) {
                    out[1][j] /= Math.pow(Math.cosh(out[0][j]), 2);
                    out[0][j] = Math.tanh(out[0][j]);
                }
            }
            in = out;
        }
        return in;
    }
}
