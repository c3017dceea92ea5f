package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.InputFlags;
import co.baluarte.internal.cli.flag.RulesFlags;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.flag.StrictFlag;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.RunRequest;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that reads inputs under some rules. */
abstract class InputsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private InputFlags inputs;
  @Mixin private RulesFlags rules;
  @Mixin SparkFlags spark;
  @Mixin StoreFlag store;
  @Mixin StrictFlag strict;

  RunRequest request(Question question) {
    return new RunRequest(question, inputs.chosen(), rules.chosen());
  }

  Terminal terminal() {
    return Terminal.of(spec);
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
