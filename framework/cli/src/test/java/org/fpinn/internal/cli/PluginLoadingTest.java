package org.fpinn.internal.cli;

import static java.lang.constant.ConstantDescs.CD_String;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.cli.Invocation.fpinn;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fpinn.internal.cli.SampleExtensions.Crashing;
import org.fpinn.internal.cli.SampleExtensions.Decay;
import org.fpinn.internal.cli.SampleExtensions.Namesake;
import org.fpinn.internal.cli.SampleExtensions.Unbuildable;
import org.fpinn.internal.cli.SampleExtensions.Undefined;
import org.fpinn.internal.cli.SampleExtensions.Untyped;
import org.fpinn.spi.OperatorType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginLoadingTest {
    private static final String MANIFEST = "META-INF/MANIFEST.MF";
    private static final String SERVICES = "META-INF/services/org.fpinn.spi.Extension";
    private static final String IDENTITY = "Plugin-Id: acme\nPlugin-Version: 0.3.0-SNAPSHOT\n";

    private final Map<String, byte[]> entries = new HashMap<>();

    @TempDir
    Path target;

    @BeforeEach
    void gatherASoundPlugin() throws IOException {
        for (Class<?> member : SampleExtensions.class.getNestMembers()) {
            add(member);
        }
        put(MANIFEST, IDENTITY + "Plugin-Requires: >=1.0.0\n");
        put(SERVICES, "# operators\r\n" + Decay.class.getName() + "\r\n");
    }

    @Test
    void aMavenBuildFolderServesAsAPluginFolder() throws IOException {
        pack("original-acme.jar");
        pack("acme-sources.jar");
        pack("acme.jar");
        entries.clear();
        put("Library.class", "");
        pack("library.jar");
        Files.createDirectories(target.resolve("classes"));

        assertThat(fpinn("plugins", "decay", "--plugins", target).out())
                .contains("[acme 0.3.0-SNAPSHOT]", "decay-rate");
        assertThat(fpinn("--plugins", target, "schema").out()).contains("How fast it decays.");
        assertThat(fpinn("check", runFile(), "--plugins", target).out())
                .contains("acme: 0.3.0-SNAPSHOT", "decay-rate: 1");
    }

    @Test
    void aPluginGetsItsOwnVersionOfALibraryButNotOfTheSpi() throws IOException {
        add(OperatorType.class);
        entries.put(
                "com/google/common/base/Ascii.class",
                ClassFile.of()
                        .build(
                                ClassDesc.of("com.google.common.base.Ascii"),
                                type -> type.withMethodBody(
                                        "toUpperCase",
                                        MethodTypeDesc.of(CD_String, CD_String),
                                        ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC,
                                        code -> code.ldc("from the plugin's copy")
                                                .areturn())));
        assertThat(fpinn("plugins", "--plugins", pack("acme.jar")).out()).contains("from the plugin's copy");
    }

    @Test
    void aPluginGetsTheServicesThatItAsksForAndNoOthers() throws IOException {
        add(Inject.class);
        packWith(SampleExtensions.Injected.class.getName());
        assertThat(fpinn("plugins", "--plugins", target).out()).contains("Decays at 7.0.");
        packWith(SampleExtensions.Greedy.class.getName());
        assertRefused("plugin acme", "Greedy", "takes only [Formulas, Installation]");
    }

    @Test
    void aPluginRunsTheCasesOfASweep() throws IOException {
        put("META-INF/services/org.fpinn.spi.SweepRunner", SampleExtensions.Queue.class.getName());
        pack("acme.jar");
        Path out = target.resolve("sweep");
        Invocation sweep = fpinn(
                "sweep",
                runFile(),
                "--set=sweep={seed: [0, 1]}",
                "--master=queue:night",
                "--out",
                out,
                "--plugins",
                target);
        assertThat(sweep.exitCode()).as(sweep.err()).isEqualTo(1);
        assertThat(SweepResults.column(out, "message"))
                .containsExactly("queue:night is full for seed: 0", "queue:night is full for seed: 1");
        assertThat(out.resolve(".stage")).doesNotExist();
    }

    @Test
    void aCorruptJarIsNamed() throws IOException {
        Path jar = pack("acme.jar");
        Files.write(jar, Arrays.copyOf(Files.readAllBytes(jar), 300));
        assertRefused("acme.jar", "corrupt");
    }

    @Test
    void aPluginForANewerSpiIsNamed() throws IOException {
        put(MANIFEST, IDENTITY + "Plugin-Requires: >=99.0.0\n");
        pack("acme.jar");
        assertRefused("plugin acme", "needs version >=99.0.0 of the SPI");
    }

    @Test
    void aMissingDependencyIsNamed() throws IOException {
        put(MANIFEST, IDENTITY + "Plugin-Dependencies: meshes\n");
        pack("acme.jar");
        assertRefused("plugin acme", "needs the plugin meshes");
    }

    @Test
    void twoExtensionsWithOneNameAreBothNamed() throws IOException {
        packWith(Namesake.class.getName());
        assertRefused("two operators are named 'advection'", "plugin acme", "plugin fpinn-operators");
    }

    @Test
    void twoVersionsOfOnePluginAreBothNamed() throws IOException {
        pack("acme-1.jar");
        pack("acme-2.jar");
        assertRefused("acme-1.jar", "acme-2.jar", "same Plugin-Id");
    }

    @Test
    void aFaultyExtensionIsNamedWithTheCause() throws IOException {
        packWith(Unbuildable.class.getName());
        assertRefused("plugin acme", "Unbuildable", "no licence file");
        packWith(Untyped.class.getName());
        assertRefused("plugin acme", "Unreadable.table");
        packWith("com.acme.Renamed");
        assertRefused("plugin acme", "com.acme.Renamed", "no such class");
        packWith("");
        assertRefused("plugin acme", "lists no extension");
    }

    @Test
    void aFolderWithoutAPluginIsRefused() throws IOException {
        assertRefused("holds no plugin", "mvn package");
        entries.remove(MANIFEST);
        pack("acme.jar");
        assertRefused("acme.jar", "Plugin-Id");
    }

    @Test
    void anExceptionFromAPluginsCodeIsLaidAtItsDoor() throws IOException {
        packWith(Crashing.class.getName());
        Invocation check = fpinn("check", runFile(), "--plugins", target);
        assertThat(check.exitCode()).isEqualTo(1);
        assertThat(check.err())
                .contains("plugin acme failed", "the table is singular", "SampleExtensions.java")
                .hasLineCount(1);
    }

    @Test
    void aStencilWithNaNNamesItsPlugin() throws IOException {
        packWith(Undefined.class.getName());
        Invocation run = fpinn("run", runFile(), "--plugins", target, "--out", target.resolve("run"));
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("decay (plugin acme)", "NaN").doesNotContain("\tat ");
    }

    private void assertRefused(String... words) {
        Invocation listing = fpinn("plugins", "--plugins", target);
        assertThat(listing.exitCode()).isEqualTo(2);
        assertThat(listing.err()).contains(words).hasLineCount(1);
    }

    private Path runFile() throws IOException {
        return Files.writeString(target.resolve("run.yaml"), """
                domain: {type: ball, dimension: 1}
                equation: {terms: [{type: fractional-laplacian, alpha: 1}, decay], source: 1}
                """);
    }

    private void put(String name, String text) {
        entries.put(name, text.getBytes(UTF_8));
    }

    private void add(Class<?> type) throws IOException {
        String name = type.getName().replace('.', '/') + ".class";
        try (InputStream bytes = type.getResourceAsStream("/" + name)) {
            entries.put(name, bytes.readAllBytes());
        }
    }

    private void packWith(String extension) throws IOException {
        put(SERVICES, extension);
        pack("acme.jar");
    }

    private Path pack(String name) throws IOException {
        Path jar = target.resolve(name);
        Files.deleteIfExists(jar);
        try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (var entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return jar;
    }

    @Test
    void aWrongVersionOrACycleOfDependenciesIsLaidAtItsOwnDoor() throws IOException {
        put(MANIFEST, IDENTITY + "Plugin-Dependencies: fpinn-domains@>=9.0.0\n");
        pack("acme.jar");
        assertRefused("plugin acme", ">=9.0.0", "fpinn-domains");
        put(MANIFEST, IDENTITY + "Plugin-Dependencies: acme\n");
        pack("acme.jar");
        assertRefused("plugin acme", "acme -> acme");
    }
}
