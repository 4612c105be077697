package org.fpinn.internal.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small stand-ins for each layout of the SDK, which have been moved from /old place to a path with a space. */
@DisabledOnOs(OS.WINDOWS)
class TornadoArgumentsTest {
    @TempDir
    Path folder;

    private Path home;

    @BeforeEach
    void unpack() throws IOException {
        home = folder.resolve("my sdk");
        put("share/java/tornado/tornado-api-1.jar", "");
        put("../commons-math3-3.6.1.jar", "");
    }

    private void put(String name, String text) throws IOException {
        Files.createDirectories(home.resolve(name).getParent());
        Files.writeString(home.resolve(name), text.replace("~", "\n"));
    }

    private List<String> arguments() {
        return new TornadoArguments(home, 25)
                .text(folder)
                .lines()
                .map(line -> line.substring(1, line.length() - 1))
                .toList();
    }

    @Test
    void releaseFiveLosesItsCollectorAndTheCurrentFolder() throws IOException {
        put("etc/tornado.release", "version=5.2.0-jdk25");
        put("share/java/tornado/commons-math3-3.2.jar", "");
        put(
                "tornado-argfile",
                "# flags~-XX:+EnableJVMCI~-XX:+UseParallelGC~-Djava.library.path=/old place/lib~~--module-path .:/old place/share/java/tornado~--upgrade-module-path /old place/share/java/graalJars~--add-exports a/b=c");
        assertThat(arguments())
                .containsExactly(
                        "-XX:+EnableJVMCI",
                        "-Djava.library.path=" + home + "/lib",
                        "--module-path",
                        home + "/share/java/tornado",
                        "--upgrade-module-path",
                        home + "/share/java/graalJars",
                        "--add-exports",
                        "a/b=c",
                        "--patch-module=commons.math3=" + folder + "/commons-math3-3.6.1.jar");
    }

    @Test
    void releaseSixKeepsEveryFolderOfItsModulePath() throws IOException {
        put("etc/tornado.release", "version=6.0.0-jdk22plus");
        put("etc/tornado.jdk", "tornado.jdk.floor=22~tornado.jdk.preview=false");
        put(
                "tornado-argfile",
                "--patch-module jdk.internal.vm.ci=/old place/share/java/jvmci/ci.jar~--module-path .:/old place/share/java/tornado:/old place/share/java/graalJars");
        assertThat(arguments())
                .containsExactly(
                        "--patch-module",
                        "jdk.internal.vm.ci=" + home + "/share/java/jvmci/ci.jar",
                        "--module-path",
                        home + "/share/java/tornado:" + home + "/share/java/graalJars");
    }

    @Test
    void releaseEightGetsNoPatchForALibraryThatItLacks() throws IOException {
        put("etc/tornado.release", "version=8.2.0-jdk22plus");
        put("tornado-argfile", "--module-path .:/old place/share/java/tornado");
        assertThat(arguments()).containsExactly("--module-path", home + "/share/java/tornado");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "etc/tornado.release|version=4.0.1-jdk25|release 5.2 or a later one",
                "etc/tornado.release|version=5.2.0-jdk21|for JDK 21 alone",
                "etc/tornado.jdk|tornado.jdk.floor=21~tornado.jdk.preview=true|for JDK 21 alone",
                "etc/tornado.jdk|tornado.jdk.floor=27~tornado.jdk.preview=false|for JDK 27 or later",
                "tornado-argfile.template|--module-path x|--generate-argfile"
            })
    void anSdkThatCannotWorkLeavesOnlyItsFault(String file, String text, String cure) throws IOException {
        put(file, text);
        assertThat(arguments())
                .singleElement()
                .asString()
                .startsWith("-Dfpinn.tornadovm.fault=")
                .contains(cure);
    }
}
