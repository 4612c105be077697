package org.fpinn.internal.plugins.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs cases from a folder that {@link SparkRunner} has laid out, each as a Spark job, so that one's failure is its own.
 *
 * <p>The arguments are the folder and the number of cases. It holds the installation as {@code home}, and for case N
 * {@code N/in/run.yaml} with its data and any earlier state as {@code N/out/run}. When a case ends, {@code N/back} gets its
 * {@code run} folder and its {@code log}, and {@code fpinn-ended N} is printed. The end of standard input stops all.
 */
public final class Driver {
    /** Each case that waits or runs holds a thread here, and its input in memory. */
    private static final int MOST_AT_ONCE = 256;

    private final JavaSparkContext spark;
    private final Path folder;
    private final Broadcast<Parcel> installation;
    private final int cores;

    private Driver(JavaSparkContext spark, Path folder) throws IOException {
        this.spark = spark;
        this.folder = folder;
        installation = spark.broadcast(Parcel.of(folder.resolve("home")));
        cores = (int) Math.ceil(spark.getConf().getDouble("spark.task.cpus", 1));
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        var parent = new Thread(Driver::exitWhenInputEnds);
        parent.setDaemon(true);
        parent.start();
        var settings = new SparkConf()
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.driver.maxResultSize", "0");
        try (var spark = new JavaSparkContext(settings)) {
            var driver = new Driver(spark, Path.of(arguments[0]));
            System.out.println("fpinn-connected");
            ExecutorService threads = Executors.newFixedThreadPool(MOST_AT_ONCE);
            for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
                int number = i;
                threads.execute(() -> driver.run(number));
            }
            threads.shutdown();
            threads.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
        }
    }

    private static void exitWhenInputEnds() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            System.err.println("lost the sweep's process: " + e);
        }
        System.exit(1);
    }

    private void run(int number) {
        Path own = folder.resolve(Integer.toString(number));
        try {
            Broadcast<Parcel> input = spark.broadcast(Parcel.of(own));
            spark.setInterruptOnCancel(true);
            spark.parallelize(List.of(number), 1)
                    .map(new Case(installation, input, cores))
                    .collect()
                    .get(0)
                    .unpackInto(own.resolve("back"));
            input.unpersist(false);
            System.out.println("fpinn-ended " + number);
        } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
            System.out.println("fpinn-lost " + number + " "
                    + e.toString().lines().findFirst().orElse(""));
        }
    }
}
