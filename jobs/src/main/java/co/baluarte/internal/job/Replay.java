package co.baluarte.internal.job;

import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.BacktestScope;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.store.record.PastRows;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import co.baluarte.internal.store.table.StoredRows;
import co.baluarte.internal.store.table.TableOutput;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** Compares recomputed tables with what a run stored, without bringing either to the driver. */
public record Replay(JavaSparkContext spark, Store present, Stored<Run> run) {
  record UnmatchedRow(boolean stored, String cells) implements Line {}

  private static final int EXAMPLES = 3;

  /** Findings are prose, and name files as they were typed. The others serve the doubts alone. */
  private static final Set<StoreTable<?>> NO_FIGURES =
      Set.of(Tables.FINDINGS, Tables.DAY_BASIS, Tables.OPEN_INTEREST, Tables.BOOK_CHANGES);

  /**
   * One table's comparison.
   *
   * @param examples a few of the rows that only one side has; none if only a fingerprint was left
   *     to compare with
   * @param changedSince other tools' kept changes to its dates
   */
  public record Comparison(
      StoreTable<?> table,
      long storedRows,
      long onlyStored,
      long onlyRecomputed,
      List<Message> examples,
      List<Run.KeptChange> changedSince) {
    public boolean same() {
      return onlyStored == 0 && onlyRecomputed == 0;
    }
  }

  /** Leaves out the tables that hold no figures, and those newer than the run. */
  public List<Comparison> compare(Outcome outcome) {
    return outcome.tables().stream()
        .filter(
            output ->
                !NO_FIGURES.contains(output.table())
                    && run.row().versionOf(output.table()).isPresent())
        .map(this::compare)
        .toList();
  }

  /** Every row in the run's partitions counts, whoever wrote it. */
  private <R> Comparison compare(TableOutput<R> recomputed) {
    StoreTable<R> table = recomputed.table();
    present.requireUnchanged(table);
    Optional<Run.TableWrite> write = run.row().writeOf(table);
    List<Partitions> slices = write.map(Run.TableWrite::replaced).orElse(recomputed.replaces());
    List<Run.KeptChange> changed =
        present.keptChanges().stream()
            .filter(
                change ->
                    change.repair() > run.row().sequence()
                        && slices.stream().anyMatch(slice -> change.touches(table, slice)))
            .toList();
    int format = run.row().format();
    JavaRDD<R> again = recomputed.rows(spark).filter(row -> since(row) <= format);
    Optional<JavaRDD<R>> stored =
        new PastRows(present, run.row(), table)
            .files(slices)
            .map(files -> StoredRows.of(spark, present.location(), table, files));
    Fingerprint then =
        stored
            .map(rows -> fingerprint(table, rows))
            .or(() -> write.map(Run.TableWrite::fingerprint))
            .orElseThrow(() -> PastRows.gone(run, table));
    Fingerprint now = fingerprint(table, again);
    if (then.equals(now)) {
      return new Comparison(table, then.rows(), 0, 0, List.of(), changed);
    }
    if (stored.isEmpty()) {
      return new Comparison(table, then.rows(), then.rows(), now.rows(), List.of(), changed);
    }
    JavaPairRDD<String, Long> surplus =
        counted(table, stored.get(), 1).union(counted(table, again, -1)).reduceByKey(Long::sum);
    JavaRDD<String> lost =
        surplus.flatMap(
            row -> Collections.nCopies((int) Math.max(0, row._2()), row._1()).iterator());
    JavaRDD<String> gained =
        surplus.flatMap(
            row -> Collections.nCopies((int) Math.max(0, -row._2()), row._1()).iterator());
    List<Message> examples =
        Stream.<Message>concat(
                lost.takeOrdered(EXAMPLES).stream().map(row -> new UnmatchedRow(true, row)),
                gained.takeOrdered(EXAMPLES).stream().map(row -> new UnmatchedRow(false, row)))
            .toList();
    return new Comparison(table, then.rows(), lost.count(), gained.count(), examples, changed);
  }

  /**
   * The store's format that first had such a row. One that is newer than the run is no difference.
   */
  private static int since(Object row) {
    return row instanceof BacktestResult result && result.scope() == BacktestScope.PRODUCT ? 2 : 1;
  }

  private <R> Fingerprint fingerprint(StoreTable<R> table, JavaRDD<R> rows) {
    int format = run.row().format();
    return rows.map(row -> table.fingerprint(row, format))
        .fold(Fingerprint.NONE, Fingerprint::plus);
  }

  private <R> JavaPairRDD<String, Long> counted(StoreTable<R> table, JavaRDD<R> rows, long each) {
    int format = run.row().format();
    return rows.mapToPair(
        row ->
            new Tuple2<>(
                table.fields().stream()
                    .filter(field -> field.since() <= format)
                    .map(field -> field.name() + "=" + field.cell(row))
                    .collect(Collectors.joining(", ")),
                each));
  }
}
