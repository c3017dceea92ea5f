package co.baluarte.internal.cli.flag;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.RunRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where the inputs are. */
public final class InputFlags {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "A folder of inputs by kind: prices.csv, positions.xlsx, a folder prices/ and so on.")
  private @Nullable String data;

  @Option(
      names = "--prices",
      paramLabel = "[NAME=]PATH",
      description =
          "Closes: a file or folder of CSV, Excel, Parquet or Delta. NAME= gives the instrument of"
              + " a file that does not. Repeatable, like the other kinds.")
  private List<String> prices = new ArrayList<>();

  @Option(
      names = "--curves",
      paramLabel = "PATH",
      description = "The TES and IBR curves, which move bonds and swaps.")
  private List<String> curves = new ArrayList<>();

  @Option(names = "--positions", paramLabel = "PATH", description = "Open positions.")
  private List<String> positions = new ArrayList<>();

  @Option(names = "--contracts", paramLabel = "PATH", description = "The terms of derivatives.")
  private List<String> contracts = new ArrayList<>();

  @Option(
      names = "--members",
      paramLabel = "PATH",
      description = "Members, who clears for them, and their groups.")
  private List<String> members = new ArrayList<>();

  @Option(
      names = "--events",
      paramLabel = "PATH",
      description = "Splits, cash dividends and other corporate events.")
  private List<String> events = new ArrayList<>();

  @Option(names = "--collateral", paramLabel = "PATH", description = "Collateral held.")
  private List<String> collateral = new ArrayList<>();

  @Option(
      names = "--scenario-file",
      paramLabel = "PATH",
      description = "Your own stress scenarios.")
  private List<String> scenarios = new ArrayList<>();

  @Option(
      names = "--decisions",
      paramLabel = "PATH",
      description = "Who accepts a doubt or excludes a move, and why.")
  private List<String> decisions = new ArrayList<>();

  @Option(
      names = "--resources",
      paramLabel = "PATH",
      description = "Contributions paid in, guarantees, capital, cash and credit lines.")
  private List<String> resources = new ArrayList<>();

  @Option(
      names = "--charged-margins",
      paramLabel = "PATH",
      description = "The margins that your clearing system charged.")
  private List<String> chargedMargins = new ArrayList<>();

  @Mixin private DialectFlags dialect;

  @Mixin private ConfDirFlag confDir;

  public RunRequest.Inputs chosen() {
    Map<InputKind<?>, List<String>> paths = new HashMap<>();
    for (InputKind<?> kind : InputKind.ALL) {
      paths.put(kind, pathsOf(kind));
    }
    return new RunRequest.Inputs(data, paths, confDir.folder(), dialect.options());
  }

  private List<String> pathsOf(InputKind<?> kind) {
    return switch (kind.id()) {
      case PRICES -> prices;
      case CURVES -> curves;
      case POSITIONS -> positions;
      case CONTRACTS -> contracts;
      case MEMBERS -> members;
      case EVENTS -> events;
      case COLLATERAL -> collateral;
      case SCENARIO_FILE -> scenarios;
      case DECISIONS -> decisions;
      case RESOURCES -> resources;
      case CHARGED_MARGINS -> chargedMargins;
    };
  }
}
