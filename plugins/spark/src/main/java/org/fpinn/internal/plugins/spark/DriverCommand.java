package org.fpinn.internal.plugins.spark;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fpinn.spi.InvalidOptionException;

/** The command that starts the {@link Driver} on the user's own Spark. */
public record DriverCommand(String master, Path sparkHome, Path configuration) {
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

    /** {@return the driver's process, as Spark's own launcher builds it from the user's settings} The driver is named as text, since its class loads only beside Spark. */
    ProcessBuilder process(Path stage, int cases) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-cp",
                sparkHome.resolve("jars") + File.separator + "*",
                "org.apache.spark.launcher.Main",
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
                Integer.toString(cases));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "SPARK_HOME",
                        sparkHome.toString(),
                        "SPARK_CONF_DIR",
                        configuration.toString()));
        builder.environment().putIfAbsent("SPARK_SCALA_VERSION", "2.13");
        String printed;
        try (InputStream out = builder.redirectErrorStream(true).start().getInputStream()) {
            printed = new String(out.readAllBytes(), Charset.defaultCharset());
        }
        builder.redirectErrorStream(false);
        // It prints a zero byte and a line end, and then each argument with a zero byte. On Windows it prints one line
        // for cmd.
        int start = printed.indexOf("\0\n");
        if (start >= 0) {
            return builder.command(
                    printed.substring(start + 2, printed.lastIndexOf('\0')).split("\0", -1));
        }
        if (File.separatorChar == '\\' && printed.contains("SparkSubmit") && !printed.contains("Exception")) {
            return builder.command("cmd", "/c", printed.strip());
        }
        throw new InvalidOptionException(
                "",
                "Spark's launcher in " + sparkHome + " failed: "
                        + printed.strip().lines().findFirst().orElse("it printed nothing"));
    }
}
