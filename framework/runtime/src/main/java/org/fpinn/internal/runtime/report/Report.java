package org.fpinn.internal.runtime.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.internal.core.problem.Equations;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.plot.Pdf;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.store.EndedRun;
import org.fpinn.internal.runtime.store.Result;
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

    private static void fill(EndedRun ended, Path folder, Page page, Plots plots) throws IOException {
        Run run = ended.run();
        Result result = ended.result();
        ProblemText text = new ProblemText(run.tree(ended.settings()));
        page.equation(text.equation());
        ended.modelFile().caution(folder).ifPresent(page::warning);
        result.warnings().forEach(page::warning);
        page.list("facts", facts(result));
        Equations equations = ended.model().equations();
        for (int field = 0; field < Math.min(equations.count(), MOST_FIELDS); field++) {
            String name = equations.field(field).name();
            plots.add(
                    equations.isSpectral()
                            ? "Eigenfunction " + name
                            : equations.count() > 1 ? "Field " + name : "Solution",
                    new SolutionFigures(
                                    ended.model().field(field),
                                    name,
                                    field == 0 ? "" : "-" + (field + 1),
                                    run.exact(field))
                            .figures());
        }
        plots.add("Training", HistoryFigures.of(ended.history()));
        page.heading("Problem");
        page.list("keys", text.problem());
        page.heading("Settings");
        page.list("keys", text.settings());
        page.note("Trained on " + result.device() + ".");
        page.note("The file run.yaml has every setting in full, and repeats the run.");
    }

    private static List<Map.Entry<String, String>> facts(Result result) {
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        addMeasure(facts, "estimated error", result.estimatedError());
        result.verdict().ifPresent(verdict -> facts.add(Map.entry("converged", verdict)));
        facts.add(Map.entry("status", result.status().name().toLowerCase(Locale.ROOT)));
        facts.add(Map.entry("steps", Integer.toString(result.steps())));
        facts.add(Map.entry("training time", String.format(Locale.ROOT, "%.1f s", result.seconds())));
        addMeasure(facts, "relative L2 error", result.relativeL2Error());
        if (!Objects.equals(result.relativeL2Error(), result.relativeL2ErrorByVolume())) {
            addMeasure(facts, "error by volume", result.relativeL2ErrorByVolume());
        }
        addMeasure(facts, "misfit", result.misfit());
        addMeasure(facts, "relative residual", result.relativeResidual());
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
