package org.fpinn.internal.runtime.report;

import com.google.common.base.Suppliers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.grid.TimeRange;
import org.fpinn.internal.runtime.plot.Drawing;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.fpinn.internal.runtime.plot.HeatMap;
import org.fpinn.internal.runtime.plot.HeatMap.Scale;
import org.fpinn.internal.runtime.plot.Label;
import org.fpinn.internal.runtime.plot.LineChart;
import org.fpinn.internal.runtime.plot.LineChart.Curve;
import org.fpinn.internal.runtime.report.Section.Quantity;
import org.fpinn.internal.runtime.store.EndedRun;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Model;

/** The plots of one field of a solution, of its error and of its grid. */
final class SolutionFigures {
    /** The residual map has as many points as this many training steps, which bounds its share of the run's time. */
    private static final int RESIDUAL_STEPS = 6;

    private static final String PEAKS = " An arrow on the colour bar marks that the largest 2% lie beyond it.";

    private final Model model;
    private final boolean isEigenfunction;
    private final String field;
    private final String ending;
    private final Optional<Field> exact;
    private final Domain domain;
    private final int dimension;
    private final double[] anchor;
    private final double until;
    private final Section first;
    private final Supplier<Course> course;

    /** Makes those of one field. The names of their files end in its number, but for the first field's. */
    SolutionFigures(EndedRun ended, int index) {
        model = ended.model().field(index);
        isEigenfunction = ended.run().task().goal() instanceof Goal.Eigenvalues;
        field = model.equations().field(index).name();
        ending = index == 0 ? "" : "-" + (index + 1);
        exact = ended.run().exact(index);
        domain = model.problem().domain();
        dimension = domain.dimension();
        anchor = Section.anchor(domain);
        until = TimeRange.of(model.problem()).until();
        first = new Section(domain, anchor, 0, Math.min(1, dimension - 1));
        course = Suppliers.memoize(() -> {
            List<double[]> places = first.places(Math.clamp(
                    300 / (long) Math.sqrt((double) dimension * model.costOfValue()) | 1, 3, 11));
            return new Course(model, places.isEmpty() ? List.of(anchor) : places, until);
        });
    }

    /** {@return the map, or in one dimension the curve} */
    Figure main() {
        String marks = dimension == 1 || isEigenfunction
                ? ""
                : ". Contours follow the ticks of the colour bar, and the dashed line is that of the profile";
        String times = until == 0 ? "" : ". The times divide its change into equal parts";
        return figure(
                "solution", subject() + plane() + times + marks + ".", () -> dimension == 1 ? profile() : mainMap());
    }

    /** {@return that, and the other views of the solution} */
    List<Figure> views() {
        List<Figure> figures = new ArrayList<>(List.of(main()));
        if (dimension > 2) {
            Section other = new Section(domain, anchor, dimension == 3 ? 0 : dimension - 2, dimension - 1);
            figures.add(figure(
                    "solution-other-plane",
                    subject() + " in another plane" + throughAnchor() + ".",
                    () -> map(other, field, Scale.WHOLE_RANGE, 240, this::solution)));
        }
        if (dimension > 1) {
            figures.add(figure("profile", subject() + " along x1" + throughAnchor() + ".", this::profile));
        }
        if (until > 0) {
            figures.add(figure(
                    "time",
                    subject() + " against time, at places that behave differently"
                            + (dimension == 1 ? "." : ", which are marked on the map."),
                    this::againstTime));
        }
        return figures;
    }

    Figure estimatedError(Supplier<ErrorMap> errors) {
        DoubleFunction<Quantity> estimate = t -> places -> errors.get().at(places, Section.repeated(t, places.length));
        return figure(
                "estimated-error",
                "The estimated absolute error of " + field + plane() + "." + (dimension == 1 ? "" : PEAKS),
                () -> dimension == 1
                        ? chart("estimated error", curves(times(), 400, estimate))
                        : map(first, "estimated error", Scale.SIZE_WITHOUT_PEAKS, 96, estimate));
    }

    /**
     * {@return the true error if there is an exact solution, and otherwise the residual if that can be afforded} Splines in time
     * have none, since it would mostly show the error of the rule in time that measures it.
     */
    Optional<Figure> check() {
        if (exact.isPresent()) {
            return Optional.of(figure(
                    "error",
                    "The true error" + plane() + ": " + field + " minus the exact solution."
                            + (dimension == 1 ? "" : PEAKS),
                    () -> dimension == 1
                            ? chart("error", curves(times(), 400, this::error))
                            : map(first, "error", Scale.SIGNED_WITHOUT_PEAKS, 240, this::error)));
        }
        int side = Math.clamp((long) Math.sqrt((double) RESIDUAL_STEPS * model.residualsAStep()), 24, 96);
        return Optional.of(figure(
                        "residual",
                        "The left side minus the source in the equation of " + field + plane()
                                + ", with the noise of one estimate. It is in the equation's units and unweighted. The weighted residual above discounts the boundary, where a residual does little harm, so it can be far smaller.",
                        () -> dimension == 1
                                ? chart("residual", curves(new double[] {until}, 200, this::residual))
                                : map(first, "residual", Scale.SIGNED_WITHOUT_PEAKS, side, this::residual)))
                .filter(_ -> model.residualsAStep() > 0
                        && (until == 0 || model.cells().isEmpty()));
    }

    Optional<Figure> cells() {
        List<Model.Extent> cells = model.cells();
        String caption = (dimension == 1 ? "The lengths of the grid's " : "The grid of ") + cells.size() + " cells"
                + plane() + ". They are smallest where the solution needs them.";
        return Optional.of(figure(
                        "cells",
                        caption,
                        () -> dimension == 1
                                ? cellLengths(cells)
                                : first.region().withCells(first.cut(cells))))
                .filter(_ -> !cells.isEmpty());
    }

    private Drawing cellLengths(List<Model.Extent> cells) {
        List<Model.Extent> sorted = cells.stream()
                .sorted(Comparator.comparingDouble(cell -> cell.lower()[0]))
                .toList();
        var steps = new Curve(
                "",
                sorted.stream()
                        .flatMapToDouble(cell -> DoubleStream.of(cell.lower()[0], cell.upper()[0]))
                        .toArray(),
                sorted.stream()
                        .flatMapToDouble(cell -> Arrays.stream(Section.repeated(cell.upper()[0] - cell.lower()[0], 2)))
                        .toArray());
        return new LineChart(first.acrossName(), Label.of("cell length"), true, List.of(steps)).draw();
    }

    private Figure figure(String name, String caption, Supplier<Drawing> drawing) {
        return new Figure(name + ending, caption, drawing);
    }

    private String subject() {
        Equations equations = model.equations();
        return (isEigenfunction ? "The eigenfunction " : equations.count() > 1 ? "The field " : "The solution ")
                + field;
    }

    private double[] times() {
        return until == 0 ? new double[] {0} : course.get().snapshots();
    }

    private String plane() {
        return dimension <= 2 ? "" : " in the plane of x1 and x2" + throughAnchor();
    }

    private String throughAnchor() {
        if ((dimension > 2 || domain.isBall()) && Arrays.equals(anchor, domain.center())) {
            return " through the centre";
        }
        List<String> coordinates =
                Arrays.stream(anchor).limit(6).mapToObj(x -> number(x, 7)).toList();
        return " through (" + String.join(", ", coordinates) + (dimension > coordinates.size() ? ", …)" : ")");
    }

    private Drawing profile() {
        int count = Math.clamp(1_000_000 / dimension, 20, 400);
        double[] times = times();
        List<Curve> curves = new ArrayList<>(curves(times, count, this::solution));
        if (exact.isPresent()) {
            for (Curve curve : curves(times, count, this::exact)) {
                curves.add(new Curve(
                        curves.size() == times.length ? "exact" : "", curve.x(), curve.y(), LineChart.Style.REFERENCE));
            }
        }
        return chart(field, curves);
    }

    /** The times crowd at the start, where u often goes like a root. */
    private Drawing againstTime() {
        int count = Math.clamp(300_000 / dimension, 30, 400);
        double[] times = IntStream.rangeClosed(0, count)
                .mapToDouble(i -> until * Math.pow(i / (double) count, 1.5))
                .toArray();
        List<double[]> places = course.get().followed();
        List<Curve> curves = IntStream.range(0, places.size())
                .mapToObj(k -> new Curve(
                        dimension == 1 ? "x = " + number(places.get(k)[0], 3) : letter(k),
                        times,
                        model.evaluate(
                                Collections.nCopies(times.length, places.get(k)).toArray(double[][]::new), times)))
                .toList();
        return new LineChart(Label.of("t"), Label.of(field), false, curves).draw();
    }

    private static String letter(int index) {
        return Character.toString('A' + index);
    }

    private List<Curve> curves(double[] at, int count, DoubleFunction<Quantity> quantity) {
        double[] line = first.line(count);
        return Arrays.stream(at)
                .mapToObj(t -> new Curve(title(t), line, first.onLine(line, quantity.apply(t))))
                .toList();
    }

    private Drawing chart(String name, List<Curve> curves) {
        return new LineChart(first.acrossName(), Label.of(name), false, curves).draw();
    }

    private Drawing mainMap() {

        List<HeatMap.Mark> marks = new ArrayList<>(isEigenfunction ? List.of() : List.of(first.lineMark()));
        for (double[] place : until == 0 ? List.<double[]>of() : course.get().followed()) {
            marks.add(new HeatMap.Mark(
                    letter(marks.size() - 1), new Point(place[0], place[1]), new Point(place[0], place[1])));
        }
        List<HeatMap.Panel> panels = panels(first, times(), until == 0 ? 240 : 160, this::solution);
        return new HeatMap(
                        first.region(),
                        Label.of(field),
                        isEigenfunction ? Scale.BALANCED : Scale.WHOLE_RANGE,
                        panels,
                        marks)
                .draw();
    }

    /** {@return a map at the last time} */
    private Drawing map(Section section, String name, Scale scale, int mostSide, DoubleFunction<Quantity> quantity) {
        return new HeatMap(
                        section.region(),
                        Label.of(name),
                        scale,
                        panels(section, new double[] {until}, mostSide, quantity),
                        List.of())
                .draw();
    }

    private List<HeatMap.Panel> panels(Section section, double[] at, int mostSide, DoubleFunction<Quantity> quantity) {
        int side = Math.clamp((long) Math.sqrt(2e7 / dimension / at.length), 16, mostSide);
        return Arrays.stream(at)
                .mapToObj(t -> new HeatMap.Panel(title(t), section.onPlane(side, quantity.apply(t))))
                .toList();
    }

    private Quantity solution(double t) {
        return places -> model.evaluate(places, Section.repeated(t, places.length));
    }

    private Quantity exact(double t) {
        return places -> Arrays.stream(places)
                .mapToDouble(x -> exact.orElseThrow().value(x, t))
                .toArray();
    }

    private Quantity error(double t) {
        return places -> {
            double[] errors = solution(t).apply(places);
            double[] truth = exact(t).apply(places);
            Arrays.setAll(errors, i -> errors[i] - truth[i]);
            return errors;
        };
    }

    private Quantity residual(double t) {
        return places -> model.residuals(places, Section.repeated(t, places.length));
    }

    private String title(double t) {
        return until == 0 ? "" : "t = " + number(t, 4);
    }

    private static String number(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }
}
