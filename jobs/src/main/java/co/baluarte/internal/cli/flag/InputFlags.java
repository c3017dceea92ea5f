package co.baluarte.internal.cli.flag;

import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.SourceFile;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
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
      description = "Splits and other corporate events.")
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

  @Mixin private DialectFlags dialect;

  @Mixin private ConfDirFlag confDir;

  private @Nullable UnaryOperator<InputSources> kept;

  /** Found once, so that a run keeps and lists the very files that it read. */
  private @Nullable InputSources found;

  /** Reads a stored run's own files in place of what is at the paths now. */
  public void useKept(Map<InputKind<?>, List<SourceFile>> files, Conf conf) {
    kept = sources -> sources.asThen(files, conf);
  }

  public InputSources sources() {
    return sources(Map.of());
  }

  /** The sources, where {@code --data} may be a URI that needs Hadoop settings. */
  public InputSources sources(Map<String, String> hadoopSettings) {
    if (found == null) {
      InputSources named =
          InputSources.of(
              data,
              Map.of(
                  InputKind.PRICES,
                  prices,
                  InputKind.CURVES,
                  curves,
                  InputKind.POSITIONS,
                  positions,
                  InputKind.CONTRACTS,
                  contracts,
                  InputKind.MEMBERS,
                  members,
                  InputKind.EVENTS,
                  events,
                  InputKind.COLLATERAL,
                  collateral,
                  InputKind.SCENARIOS,
                  scenarios,
                  InputKind.DECISIONS,
                  decisions),
              hadoopSettings);
      found = kept == null ? confDir.applyTo(named, hadoopSettings) : kept.apply(named);
    }
    return found;
  }

  public ReadOptions options() {
    return dialect.options();
  }
}
