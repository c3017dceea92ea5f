package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.InputFlags;
import co.baluarte.internal.cli.flag.RulesFlags;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.flag.StrictFlag;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Past;
import co.baluarte.internal.load.JobInputs;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that reads inputs under some rules. */
abstract class InputsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin InputFlags inputs;
  @Mixin RulesFlags rules;
  @Mixin SparkFlags spark;
  @Mixin StoreFlag store;
  @Mixin StrictFlag strict;

  /** {@code engine} is this command's own Spark flags, or those of a command that repeats it. */
  Jobs jobs(SparkFlags engine, Progress progress) {
    return jobs(engine, progress, Past.NONE, () -> {});
  }

  /** {@code beforeWork} runs once Spark has started and before it gets any task, and may refuse. */
  Jobs jobs(SparkFlags engine, Progress progress, Past past, Runnable beforeWork) {
    Map<String, String> hadoop = engine.hadoopSettings();
    Supplier<JavaSparkContext> context =
        () -> {
          JavaSparkContext started = progress.watch(engine.context());
          beforeWork.run();
          return started;
        };
    InputSources sources = inputs.sources(hadoop);
    rules.use(sources.conf());
    return new Jobs(
        context,
        new JobInputs(sources, inputs.options(), hadoop, Map.of()),
        rules.load(),
        past,
        progress);
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
