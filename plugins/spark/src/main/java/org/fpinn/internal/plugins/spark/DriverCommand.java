package org.fpinn.internal.plugins.spark;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fpinn.spi.InvalidOptionException;

/** The command that starts the {@link Driver} on the user's own Spark. */
public record DriverCommand(String master, Path sparkHome, Path configuration) {
    /** What Spark's own scripts open to it. */
    private static final List<String> OPENED = List.of(
            "java.io",
            "java.lang",
            "java.lang.invoke",
            "java.lang.reflect",
            "java.net",
            "java.nio",
            "java.util",
            "java.util.concurrent",
            "java.util.concurrent.atomic",
            "jdk.internal.ref",
            "sun.nio.ch",
            "sun.nio.cs",
            "sun.util.calendar");

    static DriverCommand find(String master, Map<String, String> environment) {
        String sparkHome = environment.getOrDefault("SPARK_HOME", "");
        if (sparkHome.isEmpty() || !Files.isDirectory(Path.of(sparkHome, "jars"))) {
            throw new InvalidOptionException(
                    "",
                    "--master needs Apache Spark, and SPARK_HOME "
                            + (sparkHome.isEmpty() ? "is not set" : "is " + sparkHome + ", which has no folder 'jars'")
                            + "; set it to an installation of the cluster's version, or leave out --master to run here");
        }
        Path home = Path.of(sparkHome);
        String configuration =
                environment.getOrDefault("SPARK_CONF_DIR", home.resolve("conf").toString());
        return new DriverCommand(master, home, Path.of(configuration));
    }

    /** The driver is named as text, since its class loads only beside Spark. */
    List<String> command(Path stage, int cases) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        OPENED.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
        command.addAll(List.of(
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-Dio.netty.tryReflectionSetAccessible=true",
                "-cp",
                configuration + File.pathSeparator + sparkHome.resolve("jars") + File.separator + "*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master=" + master,
                "--deploy-mode=client",
                "--name=fpinn sweep",
                "--class=org.fpinn.internal.plugins.spark.Driver",
                DriverCommand.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString(),
                stage.toAbsolutePath().toString(),
                Integer.toString(cases)));
        return command;
    }
}
