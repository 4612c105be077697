package org.fpinn.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static JavaClasses product;

    /** The plugins are on no class path, so every module is read from its build folder. */
    @BeforeAll
    static void readTheModules() throws IOException {
        Path root = Invocation.EXAMPLES.getParent();
        try (Stream<Path> framework = Files.walk(root.resolve("framework"), 3);
                Stream<Path> plugins = Files.walk(root.resolve("plugins"), 4)) {
            product = new ClassFileImporter()
                    .importPaths(Stream.concat(framework, plugins)
                            .filter(folder -> folder.endsWith("target/classes"))
                            .toList());
        }
    }

    @Test
    void dependenciesPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("cli")
                .definedBy("org.fpinn.internal.cli..")
                .layer("runtime")
                .definedBy("org.fpinn.internal.runtime..", "org.fpinn.api..")
                .layer("core")
                .definedBy("org.fpinn.internal.core..")
                .layer("numerics")
                .definedBy("org.fpinn.numerics..")
                .layer("spi")
                .definedBy("org.fpinn.spi..")
                .layer("plugins")
                .definedBy("org.fpinn.internal.plugins..")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("runtime")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("core")
                .mayOnlyBeAccessedByLayers("cli", "runtime")
                .whereLayer("numerics")
                .mayOnlyBeAccessedByLayers("cli", "runtime", "core", "plugins")
                .whereLayer("plugins")
                .mayNotBeAccessedByAnyLayer()
                .check(product);
    }

    @Test
    void theSpiAndTheCoreUseNoFramework() {
        classes()
                .that()
                .resideInAnyPackage("org.fpinn.spi..", "org.fpinn.numerics..", "org.fpinn.internal.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.fpinn..",
                        "java..",
                        "jdk.incubator.vector..",
                        "com.sun.management..",
                        "org.jspecify..",
                        "org.apache.commons.math3..")
                .check(product);
    }

    @Test
    void theCoreAndTheMethodsDoNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.fpinn.numerics..",
                        "org.fpinn.internal.core..",
                        "..plugins.splines..",
                        "..plugins.network..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..")
                .check(product);
    }

    @Test
    void allButThePromisedPackagesAreInternal() {
        classes()
                .should()
                .resideInAnyPackage(
                        "org.fpinn.spi",
                        "org.fpinn.spi.network",
                        "org.fpinn.numerics..",
                        "org.fpinn.api",
                        "org.fpinn.internal..")
                .check(product);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.fpinn.(**)").should().beFreeOfCycles().check(product);
    }

    @Test
    void aMethodUsesNothingThatAnOutsidePluginCannot() {
        for (String method : List.of("splines", "network")) {
            String own = "org.fpinn.internal.plugins." + method + "..";
            classes()
                    .that()
                    .resideInAPackage(own)
                    .should()
                    .onlyDependOnClassesThat()
                    .resideInAnyPackage(
                            own,
                            "org.fpinn.spi..",
                            "org.fpinn.numerics..",
                            "java..",
                            "org.jspecify..",
                            "org.apache.commons.math3..")
                    .check(product);
        }
    }

    @Test
    void theFrameworkNamesNoMethod() throws IOException {
        Path framework = Invocation.EXAMPLES.resolveSibling("framework");
        for (String module : List.of("numerics", "core", "runtime")) {
            try (Stream<Path> files = Files.walk(framework.resolve(module).resolve("src/main/java"))) {
                assertThat(files.filter(Files::isRegularFile))
                        .isNotEmpty()
                        .allSatisfy(file -> assertThat(Files.readString(file))
                                .as(file.toString())
                                .doesNotContainPattern("(?i)\"[^\"\n]*(network|spline)[^\"\n]*\""));
            }
        }
    }

    @Test
    void everyPackageStatesItsJobAndNoNameIsUsedTwice() throws IOException {
        Path root = Invocation.EXAMPLES.getParent();
        List<Path> sources = new ArrayList<>();
        for (String part : List.of("framework", "plugins", "sdk/testkit")) {
            try (Stream<Path> files = Files.walk(root.resolve(part))) {
                files.filter(file -> file.toString().replace('\\', '/').matches(".*/src/main/java/.*/[A-Z]\\w*\\.java"))
                        .filter(file -> !root.relativize(file).toString().contains("target"))
                        .forEach(sources::add);
            }
        }
        assertThat(sources)
                .hasSizeGreaterThan(100)
                .extracting(Path::getFileName)
                .doesNotHaveDuplicates();
        assertThat(sources)
                .allSatisfy(file -> assertThat(file.resolveSibling("package-info.java"))
                        .content()
                        .startsWith("/**"));
    }
}
