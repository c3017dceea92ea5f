package co.baluarte.internal.input.conf;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Other spellings of the exchange's tickers, from {@code aliases.csv}, and their new names, from
 * {@code renames.csv}.
 */
public final class Aliases implements Serializable {
  record AliasTaken(String ticker) implements Refusal {}

  record BlankTicker() implements Refusal {}

  private static final String FILE = "aliases.csv";

  /** What Yahoo and Bloomberg add to a Colombian ticker. */
  private static final List<String> VENDOR_SUFFIXES = List.of(".CL", " CB EQUITY", " CB");

  private final Map<String, String> tickers = new HashMap<>();

  /** For each share that was renamed on a known day, its tickers by their first day. */
  private final Map<String, NavigableMap<LocalDate, String>> renames = new HashMap<>();

  private Aliases() {}

  public static Aliases load(Conf conf) {
    Diagnosis diagnosis = new Diagnosis();
    Aliases aliases = new Aliases();
    aliases.tickers.putAll(spellings(conf.lines(FILE, diagnosis), diagnosis));
    conf.lines(OwnFile.RENAMES, diagnosis).forEach(line -> aliases.rename(line, diagnosis));
    aliases.tickers.putAll(
        spellings(conf.ownLines(FILE, List.of("ticker", "aliases"), diagnosis), diagnosis));
    conf.ownLines(OwnFile.RENAMES, List.of("old", "new"), diagnosis)
        .forEach(line -> aliases.rename(line, diagnosis));
    diagnosis.refuseIfProblems();
    return aliases;
  }

  private static Map<String, String> spellings(List<TextTable.Line> lines, Diagnosis diagnosis) {
    Map<String, String> tickers = new HashMap<>();
    for (TextTable.Line line : lines) {
      String ticker = line.text("ticker").toUpperCase(Locale.ROOT);
      if (ticker.isEmpty()) {
        diagnosis.add(new BlankTicker().at(line.origin(), "ticker", ""));
        continue;
      }
      for (String alias : (ticker + "|" + line.text("aliases")).split("\\|", -1)) {
        String earlier =
            Text.key(alias).isEmpty() ? null : tickers.putIfAbsent(Text.key(alias), ticker);
        if (earlier != null && !earlier.equals(ticker)) {
          diagnosis.add(new AliasTaken(earlier).at(line.origin(), "aliases", alias));
        }
      }
    }
    return tickers;
  }

  /**
   * A share keeps its old ticker, so that its history and its rows in the rulebook stay its own.
   */
  private void rename(TextTable.Line line, Diagnosis diagnosis) {
    for (String column : List.of("old", "new")) {
      if (Text.key(line.text(column)).isEmpty()) {
        diagnosis.add(new BlankTicker().at(line.origin(), column, ""));
      }
    }
    String old = ticker(line.text("old"));
    String renamed = ticker(line.text("new"));
    tickers.replaceAll((spelling, ticker) -> ticker.equals(renamed) ? old : ticker);
    tickers.put(Text.key(renamed), old);
    tickers.put(Text.key(old), old);
    Optional.ofNullable(line.date("date"))
        .ifPresent(
            date ->
                renames
                    .computeIfAbsent(old, key -> new TreeMap<>())
                    .put(date, line.text("new").toUpperCase(Locale.ROOT)));
  }

  /** The ticker that each renamed share traded under on a day, by the one that the tables keep. */
  public Map<String, String> tickersOn(LocalDate day) {
    Map<String, String> shown = new HashMap<>();
    renames.forEach(
        (old, names) ->
            Optional.ofNullable(names.floorEntry(day))
                .filter(name -> ticker(name.getValue()).equals(old))
                .ifPresent(name -> shown.put(old, name.getValue())));
    return shown;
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
