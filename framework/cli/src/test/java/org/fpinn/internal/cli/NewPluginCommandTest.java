package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.cli.Invocation.fpinn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewPluginCommandTest {
    @TempDir
    Path parent;

    @Test
    void theProjectCarriesTheJarsThatItBuildsAgainst() throws IOException {
        Path folder = parent.resolve("deep/mine");
        assertThat(fpinn("new-plugin", folder).exitCode()).isZero();
        for (String[] jarAndEntry : new String[][] {
            {"fpinn-spi.jar", "org/fpinn/spi/Kernel.class"},
            {"fpinn-spi-sources.jar", "org/fpinn/spi/Kernel.java"},
            {"fpinn-testkit.jar", "org/fpinn/testkit/OperatorContract.class"}
        }) {
            try (var jar =
                    new ZipFile(folder.resolve("lib").resolve(jarAndEntry[0]).toFile())) {
                assertThat(jar.getEntry(jarAndEntry[1])).isNotNull();
            }
        }
        assertThat(folder.resolve(".gitignore")).content().contains("target/");
    }

    @ParameterizedTest
    @CsvSource({
        "operator, LayeredLaplacian, layered-laplacian",
        "domain, SphericalShell, spherical-shell",
        "method, FiniteDifferences, finite-differences",
        "activation, Swish, swish"
    })
    void eachKindGetsItsOwnExtensionAndNoOther(String kind, String type, String name) {
        assertThat(fpinn("new-plugin", parent, "--kind", kind).exitCode()).isZero();
        assertThat(parent.toFile().list())
                .containsExactlyInAnyOrder(".gitignore", "README.md", "lib", "pom.xml", "run.yaml", "src");
        assertThat(parent.resolve("src/main/resources/META-INF/services/org.fpinn.spi.Extension"))
                .hasContent("org.example." + type);
        assertThat(parent.resolve("src/test/java/org/example").toFile().list()).containsExactly(type + "Test.java");
        assertThat(parent.resolve("run.yaml")).content().contains("type: " + name);
        assertThat(parent.resolve("README.md")).content().contains(name).doesNotContain("PLUGIN_NAME");
    }

    @Test
    void theDefaultKindIsAnOperator() {
        fpinn("new-plugin", parent);
        assertThat(parent.resolve("src/main/java/org/example").toFile().list())
                .containsExactly("LayeredLaplacian.java");
    }

    @Test
    void aMethodAlsoGetsTheNumericsLibraryWithItsSources() throws IOException {
        fpinn("new-plugin", parent, "--kind=method");
        try (var classes = new ZipFile(parent.resolve("lib/fpinn-numerics.jar").toFile());
                var sources = new ZipFile(
                        parent.resolve("lib/fpinn-numerics-sources.jar").toFile())) {
            assertThat(classes.getEntry("org/fpinn/numerics/algebra/Lu.class")).isNotNull();
            assertThat(sources.getEntry("org/fpinn/numerics/algebra/Lu.java")).isNotNull();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"solver", "common", "Method", ""})
    void aWrongKindIsRefusedAndNothingIsWritten(String kind) {
        Invocation refused = fpinn("new-plugin", parent.resolve("mine"), "--kind", kind);
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err())
                .contains("--kind is '" + kind + "'; it must be one of operator, domain, method, activation");
        assertThat(parent).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"My Kernel (2), my-kernel-2", "a&b, a-b", "___, my-plugin", "fpinn-mc, my-fpinn-mc"})
    void thePluginIsNamedAfterItsFolder(String folder, String name) {
        fpinn("new-plugin", parent.resolve(folder));
        assertThat(parent.resolve(folder).resolve("pom.xml"))
                .content()
                .contains("<artifactId>" + name + "</artifactId>");
    }

    @Test
    void aFreshRepositoryKeepsItsOwnFiles() throws IOException {
        Files.createDirectory(parent.resolve(".git"));
        Files.writeString(parent.resolve(".gitignore"), "mine");
        assertThat(fpinn("new-plugin", parent).exitCode()).isZero();
        assertThat(parent.resolve(".gitignore")).hasContent("mine");
        assertThat(parent.resolve("run.yaml")).exists();
    }

    @Test
    void nothingIsOverwritten() throws IOException {
        Path pom = Files.writeString(parent.resolve("pom.xml"), "mine");
        for (Path target : List.of(parent, pom, pom.resolve("below"))) {
            Invocation refused = fpinn("new-plugin", target);
            assertThat(refused.exitCode()).isEqualTo(2);
            assertThat(refused.err()).contains(target.toString(), "folder").doesNotContain("Exception");
        }
        assertThat(parent.toFile().list()).containsExactly("pom.xml");
        assertThat(pom).hasContent("mine");
    }
}
