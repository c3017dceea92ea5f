package co.baluarte.internal.cli;

import co.baluarte.RefusedException;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
    name = "baluarte",
    description = "Hedge ratios, margin and stress for a clearing house.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {ReadCommand.class})
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)));
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    System.exit(run(out, err, arguments));
  }

  /** Runs one command, and returns its exit status: 0 done, 2 refused, 1 anything else. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  if (!(failure instanceof RefusedException)) {
                    throw failure;
                  }
                  err.println(failure.getMessage());
                  return 2;
                });
    int status = commands.execute(arguments);
    out.flush();
    err.flush();
    return status;
  }
}
