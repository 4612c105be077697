package org.fpinn.internal.plugins.splines.refinement;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.spi.Equations;
import org.fpinn.spi.TimeDerivative;

/** The time derivatives of a system of equations. */
record Evolution(List<List<TimeDerivative.Part>> parts, double until, boolean hasWaves) {
    /**
     * The equations have waves if a time derivative has an order above 1, or if an operator acts on one field in
     * another field's equation.
     */
    static Evolution of(Equations equations) {
        List<List<TimeDerivative.Part>> parts = equations.fields().stream()
                .map(field -> Orders.parts(
                        Objects.requireNonNull(field.problem().equation().time())))
                .toList();
        boolean waves = IntStream.range(0, equations.count())
                .anyMatch(k -> parts.get(k).stream().anyMatch(part -> part.order() > 1)
                        || equations.field(k).coupled().stream().anyMatch(term -> term.of() != k));
        return new Evolution(
                parts,
                Objects.requireNonNull(equations.first().equation().time()).until(),
                waves);
    }

    /** {@return the highest order of each field that has a derivative in time} */
    DoubleSummaryStatistics orders() {
        return parts.stream()
                .flatMapToDouble(
                        own -> own.stream()
                                .filter(part -> part.weight() != 0)
                                .mapToDouble(TimeDerivative.Part::order)
                                .max()
                                .stream())
                .summaryStatistics();
    }

    /**
     * {@return for each field, the size of its time derivative on a time scale: the sum of
     * {@code weight * span^-order}} It is 0 for a field without a time derivative.
     */
    double[] rates(double span) {
        return parts.stream()
                .mapToDouble(own -> own.stream()
                        .mapToDouble(part -> part.weight() * Math.pow(span, -part.order()))
                        .sum())
                .toArray();
    }

    List<Double> allOrders() {
        return parts.stream()
                .flatMap(List::stream)
                .map(TimeDerivative.Part::order)
                .distinct()
                .toList();
    }

    /** {@return the weight of one order in each field's derivative} */
    double[] weights(double order) {
        return parts.stream()
                .mapToDouble(own -> own.stream()
                        .filter(part -> part.order() == order)
                        .mapToDouble(TimeDerivative.Part::weight)
                        .sum())
                .toArray();
    }
}
