package co.baluarte.internal.cli.print;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.spark.LogFile;
import co.baluarte.internal.store.table.StoreException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/** Tells the user why a command stopped, with no stack trace, and chooses the exit status. */
public final class Failures {
  record OutOfMemory() implements Line {}

  record Failed(String cause) implements Line {}

  record DetailsIn(String log) implements Line {}

  record SeeHelp(String command) implements Line {}

  record ArgumentsUnknown(List<String> arguments, List<Message> hint) implements Line {}

  record ArgumentsMissing(List<String> arguments) implements Line {}

  record ArgumentInvalid(String argument, String label, boolean given, String value)
      implements Line {}

  static final int REFUSED = 2;
  public static final int FAILED = 1;

  private Failures() {}

  public static int reportUsage(CommandLine.ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    Terminal terminal = Terminal.of(command.getCommandSpec());
    PrintWriter err = command.getErr();
    if (command.getSubcommands().isEmpty()
        || mistake instanceof CommandLine.UnmatchedArgumentException) {
      Optional<Line> translated =
          terminal.language() == Language.EN ? Optional.empty() : inOurWords(mistake);
      translated.ifPresentOrElse(
          terminal::tell,
          () -> {
            err.println(mistake.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
          });
      terminal.tell(new SeeHelp(command.getCommandSpec().qualifiedName()));
    } else {
      command.usage(err);
    }
    return REFUSED;
  }

  /** The parser's own messages are in English alone. */
  private static Optional<Line> inOurWords(CommandLine.ParameterException mistake) {
    if (mistake instanceof CommandLine.UnmatchedArgumentException unknown) {
      CommandLine.Model.CommandSpec command = mistake.getCommandLine().getCommandSpec();
      List<String> known =
          Stream.concat(
                  command.optionsMap().keySet().stream(), command.subcommands().keySet().stream())
              .toList();
      return unknown.getUnmatched().stream()
          .findFirst()
          .map(first -> new ArgumentsUnknown(unknown.getUnmatched(), Spelling.hint(first, known)));
    }
    if (mistake instanceof CommandLine.MissingParameterException missing) {
      return Optional.of(
          new ArgumentsMissing(missing.getMissing().stream().map(Failures::name).toList()));
    }
    CommandLine.Model.ArgSpec argument =
        mistake instanceof CommandLine.OverwrittenOptionException twice
            ? twice.getOverwritten()
            : mistake.getArgSpec();
    String value = mistake.getValue();
    return Optional.ofNullable(argument)
        .map(
            one ->
                new ArgumentInvalid(name(one), example(one), value != null, String.valueOf(value)));
  }

  private static String name(CommandLine.Model.ArgSpec argument) {
    return argument instanceof CommandLine.Model.OptionSpec flag
        ? flag.longestName()
        : argument.paramLabel();
  }

  private static String example(CommandLine.Model.ArgSpec argument) {
    return Map.<Class<?>, String>of(LocalDate.class, "AAAA-MM-DD", YearMonth.class, "AAAA-MM")
        .getOrDefault(argument.type(), argument.paramLabel());
  }

  public static int report(Throwable failure, Terminal terminal) {
    // A refusal in a Spark task arrives wrapped.
    RefusedException refusal = ExceptionUtils.throwableOfType(failure, RefusedException.class);
    if (refusal != null) {
      terminal.tell(refusal);

      return REFUSED;
    }
    LoggerFactory.getLogger(Failures.class).error("The command failed", failure);
    StoreException store = ExceptionUtils.throwableOfType(failure, StoreException.class);
    if (ExceptionUtils.indexOfType(failure, OutOfMemoryError.class) >= 0) {
      terminal.tell(new OutOfMemory());
    } else if (store != null) {
      terminal.tell(store.problem());
    } else {
      terminal.tell(
          new Failed(ExceptionUtils.getRootCauseMessage(failure).lines().findFirst().orElse("")));
    }
    terminal.tell(new DetailsIn(LogFile.path().toString()));
    return FAILED;
  }
}
