package co.baluarte.internal.cli.print;

import co.baluarte.internal.method.finding.Message;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.jspecify.annotations.Nullable;

/**
 * Names each step on standard error. On a terminal, a step that lasts also shows a bar of its
 * tasks.
 */
public final class Progress implements Consumer<Message>, AutoCloseable {
  /** Set by the launcher when standard error is a terminal. */
  private static final String TERMINAL_PROPERTY = "baluarte.terminal";

  private static final long BAR_AFTER_NANOS = TimeUnit.SECONDS.toNanos(3);

  private final Terminal terminal;
  private final long started = System.nanoTime();
  private long stepStarted = started;
  private long tasks;
  private long tasksDone;
  private @Nullable ProgressBar bar;
  private @Nullable Runnable stopWatching;

  public Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void accept(Message step) {
    endBar();
    stepStarted = System.nanoTime();
    tasks = 0;
    tasksDone = 0;
    terminal
        .err()
        .printf(Locale.ROOT, "[%4.0f s] %s%n", (stepStarted - started) / 1e9, terminal.text(step));
    terminal.err().flush();
  }

  /** Follows a Spark's tasks from now on. */
  public synchronized JavaSparkContext watch(JavaSparkContext spark) {
    if (stopWatching == null && Boolean.getBoolean(TERMINAL_PROPERTY)) {
      SparkListener listener =
          new SparkListener() {
            @Override
            public void onStageSubmitted(SparkListenerStageSubmitted stage) {
              advance(stage.stageInfo().numTasks(), 0);
            }

            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
              advance(0, 1);
            }
          };
      spark.sc().addSparkListener(listener);
      stopWatching = () -> spark.sc().removeSparkListener(listener);
    }
    return spark;
  }

  @Override
  public void close() {
    if (stopWatching != null) {
      stopWatching.run();
    }
    endBar();
  }

  private synchronized void advance(int moreTasks, int moreDone) {
    tasks += moreTasks;
    tasksDone += moreDone;
    if (bar == null && System.nanoTime() - stepStarted > BAR_AFTER_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("")
              .setStyle(ProgressBarStyle.ASCII)
              .setUnit(" tasks", 1)
              .setMaxRenderedLength(80)
              .hideEta()
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.maxHint(Math.max(tasks, tasksDone)).stepTo(tasksDone);
    }
  }

  private synchronized void endBar() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
