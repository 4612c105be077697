package org.fpinn.internal.runtime.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.runtime.plot.Drawing;
import org.fpinn.internal.runtime.plot.HeatMap;
import org.fpinn.internal.runtime.plot.HeatMap.Scale;
import org.fpinn.internal.runtime.plot.Label;
import org.fpinn.internal.runtime.plot.LineChart;
import org.fpinn.internal.runtime.plot.LineChart.Curve;
import org.fpinn.internal.runtime.plot.Samples;
import org.fpinn.internal.runtime.report.Section.Quantity;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.TimeDerivative;

/** The plots of a solution, and of its error or else its residual. */
final class SolutionFigures {
    /** The residual map has as many points as this many training steps, which bounds its share of the run's time. */
    private static final int RESIDUAL_STEPS = 6;

    private final Model model;
    private final String field;
    private final String ending;
    private final Optional<Field> exact;
    private final Domain domain;
    private final int dimension;
    private final double[] anchor;
    private final double[] times;
    private final double[] lastTime;
    private final Section first;
    private final int residualSide;

    /** Makes those of one field, with an ending for the names of their files. */
    SolutionFigures(Model model, String field, String ending, Optional<Field> exact) {
        this.field = field;
        this.ending = ending;
        residualSide = Math.clamp((long) Math.sqrt((double) RESIDUAL_STEPS * model.residualsAStep()), 24, 96);
        this.model = model;
        this.exact = exact;
        domain = model.problem().domain();
        dimension = domain.dimension();
        anchor = Section.anchor(domain);
        TimeDerivative time = model.problem().equation().time();
        times = time == null
                ? new double[] {0}
                : DoubleStream.of(0, 0.2, 0.5, 1)
                        .map(share -> share * time.until())
                        .toArray();
        lastTime = new double[] {times[times.length - 1]};
        first = new Section(domain, anchor, 0, Math.min(1, dimension - 1));
    }

    List<Figure> figures() {
        return (dimension == 1 ? onInterval() : onPlanes())
                .stream()
                        .map(figure -> new Figure(figure.name() + ending, figure.caption(), figure.drawing()))
                        .toList();
    }

    private List<Figure> onInterval() {
        Figure solution = new Figure("solution", "The solution.", this::profile);
        if (exact.isPresent()) {
            return List.of(
                    solution,
                    new Figure(
                            "error",
                            "The error, u minus the exact solution.",
                            () -> chart("error", curves(times, 400, this::error))));
        }
        return List.of(
                solution,
                new Figure(
                        "residual", residualCaption(), () -> chart("residual", curves(lastTime, 200, this::residual))));
    }

    private List<Figure> onPlanes() {
        String plane = dimension == 2 ? "" : " in the plane of x1 and x2" + throughAnchor();
        List<Figure> figures = new ArrayList<>();
        figures.add(new Figure(
                "solution",
                "The solution" + plane + ".",
                () -> map(first, field, Scale.WHOLE_RANGE, times, this::solution)));
        if (dimension > 2) {
            Section other = new Section(domain, anchor, dimension == 3 ? 0 : dimension - 2, dimension - 1);
            figures.add(new Figure(
                    "solution-other-plane",
                    "The solution in another plane" + throughAnchor() + ".",
                    () -> map(other, field, Scale.WHOLE_RANGE, lastTime, this::solution)));
        }
        if (exact.isPresent()) {
            figures.add(new Figure(
                    "error",
                    "The error, u minus the exact solution" + (plane.isEmpty() ? "" : ",") + plane + ".",
                    () -> map(first, "error", Scale.SIGNED, lastTime, this::error)));
        } else if (model.residualsAStep() > 0) {
            figures.add(new Figure(
                    "residual",
                    residualCaption() + " It is sampled on a grid of " + residualSide + " by " + residualSide + plane
                            + ", and the largest 2% are cut off.",
                    this::residualMap));
        }
        figures.add(new Figure("profile", "The solution along x1" + throughAnchor() + ".", this::profile));
        return figures;
    }

    private static String residualCaption() {
        return "The residual: one estimate of the left side minus the source, with that estimate's own noise.";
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
        List<Curve> curves = new ArrayList<>(curves(times, count, this::solution));
        if (exact.isPresent()) {
            for (Curve curve : curves(times, count, this::exact)) {
                curves.add(new Curve(curves.size() == times.length ? "exact" : "", curve.x(), curve.y(), true));
            }
        }
        return chart(field, curves);
    }

    private List<Curve> curves(double[] at, int count, DoubleFunction<Quantity> quantity) {
        double[] line = first.line(count);
        return Arrays.stream(at)
                .mapToObj(t -> new Curve(title(t), line, first.onLine(line, quantity.apply(t)), false))
                .toList();
    }

    private Drawing chart(String name, List<Curve> curves) {
        return new LineChart(first.acrossName(), Label.of(name), false, curves).draw();
    }

    private Drawing map(Section section, String name, Scale scale, double[] at, DoubleFunction<Quantity> quantity) {
        int side = Math.clamp((long) Math.sqrt(2e7 / dimension / at.length), 16, at.length == 1 ? 240 : 160);
        List<HeatMap.Panel> panels = Arrays.stream(at)
                .mapToObj(t -> new HeatMap.Panel(title(t), section.onPlane(side, quantity.apply(t))))
                .toList();
        return new HeatMap(section.region(), Label.of(name), scale, panels).draw();
    }

    private Drawing residualMap() {
        Samples samples = first.onPlane(residualSide, residual(lastTime[0]));
        List<HeatMap.Panel> panel = List.of(new HeatMap.Panel(title(lastTime[0]), samples));
        return new HeatMap(first.region(), Label.of("residual"), Scale.SIGNED_WITHOUT_PEAKS, panel).draw();
    }

    private Quantity solution(double t) {
        return places -> model.evaluate(places, repeated(t, places.length));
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
        return places -> model.residuals(places, repeated(t, places.length));
    }

    private static double[] repeated(double t, int count) {
        return DoubleStream.generate(() -> t).limit(count).toArray();
    }

    private String title(double t) {
        return times.length == 1 ? "" : "t = " + number(t, 4);
    }

    private static String number(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }
}
