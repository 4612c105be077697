package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A standalone master and two workers of one core each, as processes that listen on loopback only. */
final class SparkCluster {
    private static final String LOOPBACK = "127.0.0.1";

    private final Path folder;
    private final Path home;
    private final List<Process> processes = new ArrayList<>();
    private final List<Process> workers = new ArrayList<>();

    SparkCluster(Path jars, Path folder) throws IOException {
        this.folder = folder;
        home = Files.createDirectories(folder.resolve("spark/conf")).getParent();
        Files.createSymbolicLink(home.resolve("jars"), jars.toAbsolutePath());
        Files.writeString(home.resolve("conf/spark-defaults.conf"), """
                spark.driver.host 127.0.0.1
                spark.driver.bindAddress 127.0.0.1
                spark.master.rest.enabled false
                spark.driver.memory 600m
                spark.driver.extraJavaOptions -Xlog:gc+init:file=driver-jvm.log
                spark.executor.memory 512m
                spark.executor.extraJavaOptions -XX:TieredStopAtLevel=1
                """);
    }

    /** Returns the master's URL. */
    String start() throws Exception {
        String url = await(daemon("master", "master.Master"), "master", "Starting Spark master at (spark://\\S+)");
        for (String name : List.of("worker-0", "worker-1")) {
            String work = folder.resolve(name).toString();
            workers.add(daemon(name, "worker.Worker", "--cores", "1", "--memory", "1g", "--work-dir", work, url));
        }
        for (int i = 0; i < workers.size(); i++) {
            await(workers.get(i), "worker-" + i, "(Successfully registered)");
        }
        return url;
    }

    List<Process> workers() {
        return workers;
    }

    /** Starts a process in the cluster's environment, with its output in a log of the given name. */
    Process launch(String name, List<String> command) throws IOException {
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment().keySet().removeIf(key -> key.startsWith("SPARK_") || key.equals("TORNADOVM_HOME"));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        LOOPBACK,
                        "SPARK_LOCAL_HOSTNAME",
                        LOOPBACK,
                        "SPARK_LOCAL_DIRS",
                        folder.resolve(name + "-scratch").toString()));
        processes.add(builder.start());
        return processes.getLast();
    }

    String log(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".log"));
    }

    private Process daemon(String name, String className, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                home.resolve("jars") + "/*",
                "org.apache.spark.deploy." + className));
        command.addAll(List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
        command.addAll(List.of(arguments));
        return launch(name, command);
    }

    /** Waits until a process logs something, and returns the pattern's group. */
    String await(Process process, String name, String pattern) throws Exception {
        while (true) {
            boolean alive = process.isAlive();
            Matcher found = Pattern.compile(pattern).matcher(log(name));
            if (found.find()) {
                return found.group(1);
            }
            assertThat(alive).as(log(name)).isTrue();
            Thread.sleep(100);
        }
    }

    void stop() throws InterruptedException {
        for (Process process : processes.reversed()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
    }
}
