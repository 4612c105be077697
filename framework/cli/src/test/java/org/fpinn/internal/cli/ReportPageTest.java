package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report of a run on splines, and how a browser lays it out. */
class ReportPageTest {
    /** The page allows no script, so this one measures it from outside, in a frame. */
    private static final String FRAME = """
            <iframe src="run/report.html" style="width: %dpx; height: 800px; border: 0" onload="
              const page = this.contentDocument, width = page.documentElement.clientWidth;
              const all = query => [...page.querySelectorAll(query)];
              const beyond = (inner, outer) => inner.left < outer.left - 1 || inner.right > outer.right + 1
                  || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
              const box = element => element.getBoundingClientRect();
              document.body.textContent = 'MEASURED' + JSON.stringify({
                sideways: page.documentElement.scrollWidth - width,
                headlineBottom: box(page.querySelector('.headline')).bottom,
                plots: all('svg').length,
                cutOff: all('svg text').filter(text => text.textContent && beyond(box(text), box(text.ownerSVGElement))).map(text => text.textContent),
                leastText: Math.min(...all('svg').map(svg => 9 * svg.getScreenCTM().a))
              });"></iframe>
            """;

    @TempDir
    static Path folder;

    private static String page;

    /** The solution is exp(-2 pi^2 t) sin(pi x) sin(pi y), which is gone long before the end. */
    @BeforeAll
    static void solve() throws IOException {
        Path file = Files.writeString(folder.resolve("decay.yaml"), """
                accuracy: 1e-2
                domain: {type: box, dimension: 2, lower: 0, upper: 1}
                equation:
                  time: {type: first-order, until: 3}
                  terms: [{type: laplacian}]
                  initial: sin(pi*x1)*sin(pi*x2)
                """);
        Invocation run = Invocation.fpinn("run", file, "--out", folder.resolve("run"));
        assertThat(run.exitCode()).as(run.err()).isZero();
        page = Files.readString(folder.resolve("run/report.html"));
    }

    @Test
    void theVerdictLeadsAndTheCellsAndTheErrorAreShown() {
        assertThat(page)
                .containsSubsequence(
                        "outside Ω",
                        "The accuracy of 1.0e-02 was met.",
                        "plots/time.svg",
                        "plots/estimated-error.svg",
                        "<h2>Refinement",
                        "plots/cells.svg")
                .doesNotContainIgnoringCase("train");
    }

    @Test
    void snapshotsFollowAFastDecay() throws IOException {
        double[] times = Pattern.compile(">t = ([^<]+)<")
                .matcher(Files.readString(folder.resolve("run/plots/solution.svg")))
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
        double rate = 2 * Math.PI * Math.PI;
        assertThat(times).containsExactly(new double[] {0, Math.log(1.5) / rate, Math.log(3) / rate, 3}, within(0.002));
    }

    @ParameterizedTest
    @ValueSource(ints = {360, 1200})
    void inChromiumNothingOverflowsOrIsCutOffOrTooSmallToRead(int width) throws Exception {
        Optional<Path> browser = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(entry -> Path.of(entry, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(browser.isPresent() || Boolean.getBoolean("fpinn.requireBrowser"), "chromium is not on PATH");
        Path frame = Files.writeString(folder.resolve("frame.html"), FRAME.formatted(width));
        Path dump = folder.resolve("dump.txt");
        Process process = new ProcessBuilder(
                        browser.orElseThrow().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--allow-file-access-from-files",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        frame.toUri().toString())
                .redirectOutput(dump.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        String dom = Files.readString(dump);
        assertThat(dom).contains("MEASURED{");
        JsonNode measured = new ObjectMapper().readTree(dom.substring(dom.indexOf("MEASURED{") + "MEASURED".length()));
        assertThat(measured.get("sideways").asInt()).isZero();
        assertThat(measured.get("headlineBottom").asDouble()).isBetween(100.0, 500.0);
        assertThat(measured.get("plots").asInt()).isEqualTo(6);
        assertThat(measured.get("cutOff")).isEmpty();
        assertThat(measured.get("leastText").asDouble()).isGreaterThan(8);
    }
}
