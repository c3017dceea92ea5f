package co.baluarte.spark;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.store.Tables;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Tables as DataFrames, with the names and columns of the store's. Only those read from a store
 * have {@code run_id}.
 */
public final class Results {
  record NoSuchResultTable(String name, List<Message> hint, List<String> tables)
      implements Refusal {}

  private static final int WARNINGS_SHOWN = 10;

  private final NavigableMap<String, Supplier<Dataset<Row>>> tables;
  private final Supplier<List<String>> warnings;

  Results(Map<String, Supplier<Dataset<Row>>> tables, Supplier<List<String>> warnings) {
    this.tables = new TreeMap<>(tables);
    this.warnings = warnings;
  }

  /** The names that {@link #table} takes, sorted. */
  public List<String> tableNames() {
    return List.copyOf(tables.keySet());
  }

  /**
   * A table, such as {@code account_risk} or {@code cover}. It is not cached; call {@code cache()}
   * on a large one that you will query often.
   *
   * @throws RefusedException if these results have no such table
   */
  public Dataset<Row> table(String name) {
    Supplier<Dataset<Row>> table = tables.get(name);
    if (table == null) {
      throw new NoSuchResultTable(name, Spelling.hint(name, tables.keySet()), tableNames())
          .exception();
    }
    return table.get();
  }

  /** Every warning and note, in English and Spanish, with the file and line that it concerns. */
  public Dataset<Row> findings() {
    return table(Tables.FINDINGS.name());
  }

  /** The findings that may change a figure, in English. Read them before you use one. */
  public List<String> warnings() {
    return warnings.get();
  }

  /** The tables and the first warnings, so that a notebook shows them. */
  @Override
  public String toString() {
    List<String> all = warnings();
    StringJoiner text =
        new StringJoiner("\n")
            .add("Tables: " + String.join(", ", tables.keySet()))
            .add("Warnings: " + all.size());
    all.stream().limit(WARNINGS_SHOWN).forEach(warning -> text.add("- " + warning));
    if (all.size() > WARNINGS_SHOWN) {
      text.add("... see warnings() for the rest.");
    }
    return text.toString();
  }
}
