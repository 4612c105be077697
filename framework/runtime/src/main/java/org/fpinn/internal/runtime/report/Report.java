package org.fpinn.internal.runtime.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.fpinn.internal.runtime.plot.Markup.escape;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.plot.Pdf;
import org.fpinn.internal.runtime.plot.Svg;
import org.fpinn.internal.runtime.store.EndedRun;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.spi.Equations;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Goal;
import org.jspecify.annotations.Nullable;

/** Writes a run's {@code report.html}, and each of its plots as files under {@code plots/}. */
public final class Report {
    /** The page's name in a run folder. */
    public static final String PAGE = "report.html";

    /** More fields, or eigenfunctions, would make the page too long to read. */
    private static final int MOST_FIELDS = 8;

    private Report() {}

    /** Writes the report into a folder, and returns a line for each plot that could not be drawn. */
    public static List<String> write(EndedRun ended, Path folder) throws IOException {
        try (Pdf pdf = new Pdf()) {
            Page page = Page.of(folder);
            Plots plots = new Plots(folder, page, pdf);
            fill(ended, folder, page, plots);
            Disk.replace(folder.resolve(PAGE), page.bytes());
            return plots.omissions();
        }
    }

    /** Returns the problem, the headline and one field's plot, as a piece of HTML for a notebook. */
    public static String card(EndedRun ended, int field) throws IOException {
        Headline headline = Headline.of(ended.result());
        Figure figure = new SolutionFigures(ended, field).main();
        // As an image, the plot shares no id with another on the page.
        String image = Base64.getEncoder()
                .encodeToString(Svg.of(figure.drawing().get(), figure.name()).getBytes(UTF_8));
        return "<div><p>" + String.join("<br>", new ProblemNotation(ended.run().tree(ended.method())).lines())
                + "</p><p><strong>"
                + escape(headline.error()) + ".</strong> " + escape(headline.verdict()) + "</p><p>"
                + facts(ended).stream()
                        .map(fact -> escape(fact.getKey() + ": " + fact.getValue()))
                        .collect(Collectors.joining(" · "))
                + "</p>"
                + ended.result().warnings().stream()
                        .map(warning -> "<p>Warning: " + escape(warning) + "</p>")
                        .collect(Collectors.joining())
                + "<img alt=\"" + escape(figure.caption())
                + "\" style=\"max-width:100%\" src=\"data:image/svg+xml;base64," + image + "\"></div>";
    }

    private static void fill(EndedRun ended, Path folder, Page page, Plots plots) throws IOException {
        Result result = ended.result();
        Map<String, Object> tree = ended.run().tree(ended.method());
        page.problem(new ProblemNotation(tree).lines());
        page.headline(Headline.of(result));
        ended.modelFile().caution(folder).ifPresent(page::warning);
        result.warnings().forEach(page::warning);
        page.list("facts", facts(ended));
        plots.add("Fit to the observations", FitFigures.of(ended.run().observations(), ended.model()));
        addSolution(ended, page, plots);
        Optional<Figure> cells = new SolutionFigures(ended, 0).cells();
        String activity = ended.method().synopsis().activity();
        plots.add(
                activity.substring(0, 1).toUpperCase(Locale.ROOT) + activity.substring(1),
                Stream.concat(cells.stream(), HistoryFigures.of(ended.history(), activity).stream())
                        .toList());
        ProblemText text = new ProblemText(tree);
        page.heading("Problem");
        page.list("keys", text.problem());
        page.heading("Settings");
        page.list("keys", text.settings());
        Objects.requireNonNullElse(result.notes(), List.<String>of()).forEach(page::note);
        page.note("Solved on " + result.device() + ".");
        page.note("The file run.yaml has every setting in full, and repeats the run.");
    }

    private static void addSolution(EndedRun ended, Page page, Plots plots) throws IOException {
        Equations equations = ended.model().equations();
        boolean eigenvalues = ended.run().task().goal() instanceof Goal.Eigenvalues;
        Supplier<ErrorMap> errors = Suppliers.memoize(ended::errors);
        List<Figure> eigenfunctions = new ArrayList<>();
        List<Figure> checks = new ArrayList<>();
        for (int index = 0; index < Math.min(equations.count(), MOST_FIELDS); index++) {
            int field = index;
            var figures = new SolutionFigures(ended, field);
            if (eigenvalues) {
                Figure main = figures.main();
                eigenfunctions.add(new Figure(
                        main.name(),
                        String.format(
                                Locale.ROOT,
                                "%s Its eigenvalue is %.7g.",
                                main.caption(),
                                ended.model().spectrum().of(field)),
                        main.drawing()));
            } else {
                plots.add(
                        equations.count() > 1
                                ? "Field " + equations.field(field).name()
                                : "Solution",
                        figures.views());
            }
            if (ended.result().estimatedError() != null) {
                checks.add(figures.estimatedError(() -> errors.get().field(field)));
            }
            figures.check().filter(_ -> field == 0 || !eigenvalues).ifPresent(checks::add);
        }
        plots.add("Eigenfunctions", eigenfunctions);
        if (equations.count() > MOST_FIELDS) {
            page.note(
                    "These are the first " + MOST_FIELDS + " of " + equations.count() + ". fpinn eval gives them all.");
        }
        plots.add("Error", checks);
    }

    private static List<Map.Entry<String, String>> facts(EndedRun ended) {
        Result result = ended.result();
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        facts.add(Map.entry("method", ended.method().name()));
        facts.add(Map.entry("steps", Integer.toString(result.steps())));
        facts.add(Map.entry("solving time", String.format(Locale.ROOT, "%.1f s", result.seconds())));
        addMeasure(facts, "true relative error", result.relativeL2Error());
        if (!Objects.equals(result.relativeL2Error(), result.relativeL2ErrorByVolume())) {
            addMeasure(facts, "error by volume", result.relativeL2ErrorByVolume());
        }
        addMeasure(facts, "misfit", result.misfit());
        addMeasure(facts, "weighted residual", result.relativeResidual());
        List<Double> eigenvalues = Objects.requireNonNullElse(result.eigenvalues(), List.of());
        IntStream.range(0, eigenvalues.size())
                .forEach(k -> facts.add(
                        Map.entry("eigenvalue " + (k + 1), String.format(Locale.ROOT, "%.9g", eigenvalues.get(k)))));
        result.unknowns().forEach((name, value) -> {
            Double error = result.standardErrors().get(name);
            String spread = error == null ? "" : String.format(Locale.ROOT, " ± %.2g", error);
            facts.add(Map.entry(name, String.format(Locale.ROOT, "%.7g", value) + spread));
        });
        return facts;
    }

    private static void addMeasure(List<Map.Entry<String, String>> facts, String name, @Nullable Double value) {
        if (value != null) {
            facts.add(Map.entry(name, String.format(Locale.ROOT, "%.2e", value)));
        }
    }
}
