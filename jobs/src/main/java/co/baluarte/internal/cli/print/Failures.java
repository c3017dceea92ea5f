package co.baluarte.internal.cli.print;

import co.baluarte.RefusedException;
import co.baluarte.internal.spark.LogFile;
import co.baluarte.internal.store.StoreException;
import java.io.PrintWriter;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/** Tells the user why a command stopped, with no stack trace, and chooses the exit status. */
public final class Failures {
  static final int REFUSED = 2;
  public static final int FAILED = 1;

  private Failures() {}

  public static int reportUsage(CommandLine.ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getSubcommands().isEmpty()
        || mistake instanceof CommandLine.UnmatchedArgumentException) {
      err.println(mistake.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
      err.println("See: " + command.getCommandSpec().qualifiedName() + " --help");
    } else {
      command.usage(err);
    }
    return REFUSED;
  }

  public static int report(Throwable failure, PrintWriter err) {
    // A refusal in a Spark task arrives wrapped.
    RefusedException refusal = ExceptionUtils.throwableOfType(failure, RefusedException.class);
    if (refusal != null) {
      String.valueOf(refusal.getMessage()).lines().map(Grid::printable).forEach(err::println);

      return REFUSED;
    }
    LoggerFactory.getLogger(Failures.class).error("The command failed", failure);
    StoreException store = ExceptionUtils.throwableOfType(failure, StoreException.class);
    if (ExceptionUtils.indexOfType(failure, OutOfMemoryError.class) >= 0) {
      err.println(
          "Baluarte ran out of memory. Give it more, as with BALUARTE_JAVA_OPTS=-Xmx8g, or run"
              + " fewer days at once.");
    } else if (store != null) {
      err.println(store.getMessage());
    } else {
      err.println(
          "Baluarte failed: "
              + ExceptionUtils.getRootCauseMessage(failure).lines().findFirst().orElse(""));
    }
    err.println("The details are in " + LogFile.path());
    return FAILED;
  }
}
