package co.baluarte.internal.cli;

import co.baluarte.internal.cli.command.Commands;
import co.baluarte.internal.spark.EarlyStart;
import co.baluarte.internal.spark.LogFile;
import co.baluarte.internal.spark.SparkSubmit;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** The command line. */
public final class Main {
  private static final Set<String> STARTING_SPARK =
      Set.of("demo", "daily", "monthly", "deltas", "stress", "fund", "backtest", "sql");

  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    if (SparkSubmit.startedUs()) {
      SparkSubmit.exitIfTooOld();
      SparkSubmit.setUpLogs();
    } else {
      LogFile.sendLogsThere();
      if (arguments.length > 0 && STARTING_SPARK.contains(arguments[0])) {
        EarlyStart.startLibraries();
      }
    }
    // Not System.out, which hides write errors, and to which libraries print.
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(
                    new java.io.FileOutputStream(java.io.FileDescriptor.out),
                    StandardCharsets.UTF_8)));
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    System.setOut(System.err);
    int status = Commands.run(out, err, arguments);
    EarlyStart.await();
    if (SparkSubmit.startedUs()) {
      SparkSubmit.finish(status);
    } else {
      System.exit(status);
    }
  }
}
