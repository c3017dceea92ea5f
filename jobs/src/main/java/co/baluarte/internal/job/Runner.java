package co.baluarte.internal.job;

import co.baluarte.internal.method.finding.Message;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Where runs are computed, and who is told of their steps.
 *
 * @param spark starts Spark if need be, and is called only when there is work for it
 * @param startSpark starts it on another thread, ahead of that work
 */
public record Runner(
    Supplier<JavaSparkContext> spark,
    Runnable startSpark,
    boolean isOnCluster,
    Map<String, String> hadoopSettings,
    Consumer<Message> progress) {}
