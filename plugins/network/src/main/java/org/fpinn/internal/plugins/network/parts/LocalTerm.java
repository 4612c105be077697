package org.fpinn.internal.plugins.network.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Summable;

/**
 * One term of the data, written in orthonormal axes that span its linear forms. It is a function of the offsets from
 * the ball's centre along those axes, and of the squared radius.
 *
 * @param mixing for each form, its components along the axes
 * @param atCenter each form's value at the centre
 */
record LocalTerm(List<Summable.Form> axes, double[][] mixing, double[] atCenter, boolean usesNorm, Field function) {
    /**
     * A linear form counts as dependent on the earlier ones if its component outside their span is below this fraction
     * of its length.
     */
    private static final double DEPENDENT = 1e-12;

    /** {@return the sum of summands that depend on the same linear forms} */
    static LocalTerm of(List<Summable.Summand> alike, double[] center) {
        List<Summable.Form> forms = alike.getFirst().forms();
        Field function = alike.size() == 1
                ? alike.getFirst().function()
                : (v, t) -> alike.stream()
                        .mapToDouble(summand -> summand.function().value(v, t))
                        .sum();
        double[][] mixing = new double[forms.size()][forms.size()];
        List<Summable.Form> axes = forms;
        if (forms.stream().allMatch(form -> form.list() == null)) {
            IntStream.range(0, mixing.length).forEach(k -> mixing[k][k] = 1);
        } else {
            List<double[]> found = new ArrayList<>();
            for (int k = 0; k < mixing.length; k++) {
                Summable.Form form = forms.get(k);
                double[] list = form.list();
                double[] vector = list != null
                        ? list.clone()
                        : IntStream.range(0, center.length)
                                .mapToDouble(i -> i == form.coordinate() ? 1 : 0)
                                .toArray();
                double length = Vectors.norm(vector);
                double rest = Vectors.reject(vector, found);
                if (rest > DEPENDENT * length) {
                    Vectors.scale(1 / rest, vector);
                    found.add(vector);
                }
                Arrays.setAll(mixing[k], m -> m < found.size() ? value(form, found.get(m)) : 0);
            }
            axes = found.stream().map(axis -> new Summable.Form(-1, axis)).toList();
        }
        return new LocalTerm(
                axes,
                mixing,
                forms.stream().mapToDouble(form -> value(form, center)).toArray(),
                alike.stream().anyMatch(Summable.Summand::usesNorm),
                function);
    }

    /** {@return the value of a linear form at a place} */
    static double value(Summable.Form form, double[] x) {
        double[] list = form.list();
        return list == null ? x[form.coordinate()] : Vectors.dot(list, x);
    }

    /** {@return the term's value} The first elements of {@code offsets} are the offsets along the term's axes. */
    double at(double[] offsets, double squaredRadius, double t) {
        double[] variables = Arrays.copyOf(atCenter, atCenter.length + 1);
        for (int k = 0; k < mixing.length; k++) {
            for (int m = 0; m < axes.size(); m++) {
                variables[k] += mixing[k][m] * offsets[m];
            }
        }
        variables[atCenter.length] = squaredRadius;
        return function.value(variables, t);
    }

    /** {@return the same term with its axes along the first coordinates of a ball, in any dimension} */
    Field along(Domain ball) {
        double[] center = ball.center();
        return new Field() {
            @Override
            public double value(double[] x, double t) {
                return at(offsets(x), usesNorm ? Vectors.dot(x, x) : 0, t);
            }

            /** Finite differences in the term's few variables cost far less than differences in every coordinate. */
            @Override
            public void gradient(double[] x, double t, double length, double[] gradient) {
                int count = axes.size();
                double radius = usesNorm ? Math.max(Vectors.norm(x), Double.MIN_NORMAL) : 1;
                double[] own = Arrays.copyOf(offsets(x), count + 1);
                own[count] = radius;
                double[] slopes = new double[count + 1];
                Field local = (v, when) -> at(v, v[count] * v[count], when);
                local.gradient(own, t, length, slopes);
                Arrays.setAll(gradient, i -> slopes[count] * x[i] / radius + (i < count ? slopes[i] : 0));
            }

            private double[] offsets(double[] x) {
                return IntStream.range(0, axes.size())
                        .mapToDouble(i -> x[i] - center[i])
                        .toArray();
            }
        };
    }
}
