package co.baluarte.internal.input.edition;

import co.baluarte.internal.method.model.Coded;
import java.util.List;
import java.util.stream.Stream;

/** The tables that an edition's folder may hold, with the columns that identify a row. */
public enum RuleTable implements Coded {
  EDITION("", "bulletin based_on"),
  PARAMETERS(
      "product underlying from to",
      "group bucket multiplier nominal scenarios fluctuation volatility_shift spread_factor"
          + " spread_minimum call_fluctuation"),
  STRESS("product underlying from to", "stress volatility_down volatility_up"),
  OFFSETS("leg_a leg_b", "list priority delta_a delta_b credit formula"),
  SUSPENSIONS("product underlying", "since"),
  BANDS("over", "days_to_close uplift"),
  VOLUMES("underlying", "volume until"),
  TERMS("term", "value"),
  FUNDS("underlying", "tracks"),
  HAIRCUTS("asset", "kind haircut"),
  BARRED("underlying", "since until"),
  /** What the import of a bulletin could not read, and who has settled each. */
  UNREAD("", "place problem text settled");

  /** The columns that say where a row comes from. Any table may have them. */
  private static final List<String> CITATION_COLUMNS =
      List.of("article", "mark", "scanned", "note");

  private final String keys;
  private final String values;

  RuleTable(String keys, String values) {
    this.keys = keys;
    this.values = values;
  }

  public String fileName() {
    return code() + ".csv";
  }

  public List<String> columns() {
    return Stream.of(keyColumns(), valueColumns(), CITATION_COLUMNS).flatMap(List::stream).toList();
  }

  public List<String> keyColumns() {
    return keys.isEmpty() ? List.of() : List.of(keys.split(" ", -1));
  }

  public List<String> valueColumns() {
    return List.of(values.split(" ", -1));
  }

  /** Whether it holds figures, which an edition that leaves it out takes from the one before. */
  public boolean isInherited() {
    return this != EDITION && this != UNREAD;
  }
}
