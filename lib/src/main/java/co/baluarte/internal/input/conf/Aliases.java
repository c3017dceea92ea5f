package co.baluarte.internal.input.conf;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Other spellings of the exchange's tickers, from {@code conf/aliases.csv}. */
public final class Aliases implements Serializable {
  record AliasTaken(String ticker) implements Refusal {}

  record BlankTicker() implements Refusal {}

  /** What Yahoo and Bloomberg add to a Colombian ticker. */
  private static final List<String> VENDOR_SUFFIXES = List.of(".CL", " CB EQUITY", " CB");

  private final Map<String, String> tickers = new HashMap<>();

  private Aliases() {}

  public static Aliases load(Conf conf) {
    Diagnosis diagnosis = new Diagnosis();
    Aliases aliases = new Aliases();
    for (TextTable.Line line : TextTable.read(conf.path("aliases.csv"), diagnosis).lines()) {
      String ticker = line.text("ticker").toUpperCase(Locale.ROOT);
      if (ticker.isEmpty()) {
        diagnosis.add(new BlankTicker().at(line.origin(), "ticker", ""));
        continue;
      }
      for (String alias : (ticker + "|" + line.text("aliases")).split("\\|", -1)) {
        String earlier =
            Text.key(alias).isEmpty() ? null : aliases.tickers.putIfAbsent(Text.key(alias), ticker);
        if (earlier != null && !earlier.equals(ticker)) {
          diagnosis.add(new AliasTaken(earlier).at(line.origin(), "aliases", alias));
        }
      }
    }
    diagnosis.refuseIfProblems();
    return aliases;
  }

  /**
   * The exchange's ticker for any spelling of it, whatever its case, accents and spaces; else the
   * name.
   */
  public String resolve(String name) {
    return find(name).orElse(name);
  }

  /** As {@link #resolve}, but always in capitals, so that two files' spellings join. */
  public String ticker(String name) {
    return resolve(name).toUpperCase(Locale.ROOT);
  }

  /** The ticker, if the name is a known one or an alias. */
  public Optional<String> find(String name) {
    String bare = name.toUpperCase(Locale.ROOT);
    for (String suffix : VENDOR_SUFFIXES) {
      if (bare.endsWith(suffix)) {
        bare = bare.substring(0, bare.length() - suffix.length());
      }
    }
    return Optional.ofNullable(tickers.get(Text.key(bare)));
  }
}
