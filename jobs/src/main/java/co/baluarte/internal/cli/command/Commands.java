package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.LanguageChoice;
import co.baluarte.internal.cli.print.Failures;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.spark.EarlyStart;
import co.baluarte.internal.store.table.StoreLocation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Every command, and how a line of words is run as one. */
@Command(
    name = "baluarte",
    description = "Hedge ratios, margin and stress for a clearing house.",
    mixinStandardHelpOptions = true,
    versionProvider = ProductVersion.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true)
public final class Commands implements Terminal.Root {
  /** By name, so that a run loads only its own command, and {@code read} no class of Spark's. */
  private static final List<Map.Entry<String, Supplier<Object>>> COMMANDS =
      List.of(
          Map.entry("demo", () -> new DemoCommand()),
          Map.entry("daily", () -> new DailyCommand()),
          Map.entry("monthly", () -> new MonthlyCommand()),
          Map.entry("deltas", () -> new DeltasCommand()),
          Map.entry("stress", () -> new StressCommand()),
          Map.entry("fund", () -> new FundCommand()),
          Map.entry("backtest", () -> new BacktestCommand()),
          Map.entry("impact", () -> new ImpactCommand()),
          Map.entry("why", () -> new WhyCommand()),
          Map.entry("report", () -> new ReportCommand()),
          Map.entry("sign", () -> new SignCommand()),
          Map.entry("approve", () -> new ApproveCommand()),
          Map.entry("decide", () -> new DecideCommand()),
          Map.entry("explain", () -> new ExplainCommand()),
          Map.entry("default", () -> new DefaultCommand()),
          Map.entry("trade", () -> new TradeCommand()),
          Map.entry("replay", () -> new ReplayCommand()),
          Map.entry("sql", () -> new SqlCommand()),
          Map.entry("store", () -> new StoreCommand()),
          Map.entry("check", () -> new CheckCommand()),
          Map.entry("read", () -> new ReadCommand()),
          Map.entry("rulebook", () -> new RulebookCommand()),
          Map.entry("notebook", () -> new NotebookCommand()),
          Map.entry("generate", () -> new GenerateCommand()));

  @CommandLine.Option(
      names = "--lang",
      paramLabel = "es|en",
      scope = CommandLine.ScopeType.INHERIT,
      description =
          "The language. Default: the language setting, or else Spanish for packs and English for"
              + " the rest.")
  private @Nullable Language flag;

  private final Optional<Language> chosen;

  private Commands(Optional<Language> chosen) {
    this.chosen = chosen;
  }

  @Override
  public Optional<Language> language() {
    return flag == null ? chosen : Optional.of(flag);
  }

  /**
   * Runs one command, and returns its exit status: 0 done, 2 refused, 3 done with open doubts under
   * --strict, 1 anything else.
   */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    Optional<Language> language = LanguageChoice.in(arguments);
    int status;
    try {
      status =
          commandLine(arguments.length == 0 ? "" : arguments[0], language)
              .setOut(out)
              .setErr(err)
              .execute(arguments);
    } catch (OutOfMemoryError e) {
      status = Failures.report(e, new Terminal(out, err, language));
    }
    err.flush();
    return out.checkError() && status == 0 ? 1 : status;
  }

  /** The command line with one command, or with all of them if that is not one. */
  public static CommandLine commandLine(String command) {
    return commandLine(command, Optional.empty());
  }

  private static CommandLine commandLine(String command, Optional<Language> language) {
    boolean known = COMMANDS.stream().anyMatch(entry -> entry.getKey().equals(command));
    CommandLine commands = new CommandLine(new Commands(language));
    COMMANDS.stream()
        .filter(entry -> !known || entry.getKey().equals(command))
        .forEach(entry -> commands.addSubcommand(entry.getValue().get()));
    if (language.equals(Optional.of(Language.ES))) {
      commands.setResourceBundle(
          ResourceBundle.getBundle(
              Commands.class.getPackageName() + ".help", Language.ES.locale()));
    }
    return commands
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(
            LocalDate.class,
            text -> parse(text, LocalDate::parse, "a date. Write it like 2022-08-31."))
        .registerConverter(
            YearMonth.class,
            text -> parse(text, YearMonth::parse, "a month. Write it like 2022-08."))
        .registerConverter(Path.class, Commands::localPath)
        .setExecutionStrategy(
            parsed -> {
              EarlyStart.awaitLog();
              return new CommandLine.RunLast().execute(parsed);
            })
        .setParameterExceptionHandler((mistake, arguments) -> Failures.reportUsage(mistake))
        .setExecutionExceptionHandler(
            (failure, failed, parsed) ->
                Failures.report(failure, Terminal.of(failed.getCommandSpec())));
  }

  /** As a path, a URI would name a folder called "s3a:" in the working one. */
  private static Path localPath(String text) {
    return StoreLocation.isUri(text)
        ? new StoreLocation(text, Map.of())
            .localFolder()
            .orElseThrow(
                () ->
                    new CommandLine.TypeConversionException(
                        "'" + text + "' is not a local path, and this flag takes no URI."))
        : Path.of(text);
  }

  private static <T> T parse(String text, Function<String, T> parser, String expected) {
    try {
      return parser.apply(text);
    } catch (DateTimeParseException e) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not " + expected);
    }
  }
}
