package co.baluarte.spark;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.TableFrames;
import co.baluarte.internal.store.table.TableOutput;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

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
  private final Supplier<List<StoredFinding>> findings;

  Results(
      Map<String, Supplier<Dataset<Row>>> tables,
      Supplier<List<String>> warnings,
      Supplier<List<StoredFinding>> findings) {
    this.findings = findings;
    this.tables = new TreeMap<>(tables);
    this.warnings = warnings;
  }

  /** These findings, with another table in place of the rest. */
  Results findingsWith(SparkSession spark, TableOutput<?> output) {
    return new Results(
        Map.of(
            Tables.FINDINGS.name(),
            this::findings,
            output.table().name(),
            () -> TableFrames.of(spark, output)),
        warnings,
        findings);
  }

  /** Each topic's first, with the open doubts before the rest. */
  static List<String> warningsOf(Stream<StoredFinding> findings) {
    Set<StoredFinding.Topic> seen = new HashSet<>();
    return findings
        .filter(StoredFinding::isWarning)
        .sorted(Comparator.comparing(row -> !row.isOpenDoubt()))
        .filter(row -> seen.add(row.topic()))
        .map(StoredFinding::messageToProgram)
        .distinct()
        .toList();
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

  /**
   * The open doubts, each as its code and its message, with the most at stake first. While there is
   * one, the figures are provisional. {@link Input#DECISIONS} closes them.
   */
  public List<String> doubts() {
    return DoubtCase.open(findings.get()).stream()
        .map(DoubtCase::finding)
        .map(doubt -> doubt.code() + ": " + doubt.messageToProgram())
        .toList();
  }

  /** The tables and the first warnings, so that a notebook shows them. */
  @Override
  public String toString() {
    List<String> all = warnings();
    StringJoiner text = new StringJoiner("\n").add("Tables: " + String.join(", ", tables.keySet()));
    int doubts = doubts().size();
    if (doubts > 0) {
      text.add("PROVISIONAL. Open doubts: " + doubts + ", which come first below.");
    }
    text.add("Warnings: " + all.size());
    all.stream().limit(WARNINGS_SHOWN).forEach(warning -> text.add("- " + warning));
    if (all.size() > WARNINGS_SHOWN) {
      text.add("... see warnings() for the rest.");
    }
    return text.toString();
  }
}
