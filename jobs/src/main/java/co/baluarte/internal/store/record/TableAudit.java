package co.baluarte.internal.store.record;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.DataFileReader;
import co.baluarte.internal.store.table.Field;
import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads every row of a table, to see that its files are whole, that each key has one row, and that
 * the runs account for them.
 */
final class TableAudit<R> {
  private final Store store;
  private final StoreTable<R> table;
  private final List<DataFile> files;
  private final List<Refusal> faults = new ArrayList<>();
  private final Map<List<String>, Fingerprint> found = new LinkedHashMap<>();
  private final Map<List<String>, Set<String>> writers = new HashMap<>();
  private final Set<List<String>> unread = new HashSet<>();

  TableAudit(Store store, StoreTable<R> table, List<DataFile> files) {
    this.store = store;
    this.table = table;
    this.files = files;
    PastRows.byPartition(files).forEach(this::read);
  }

  /**
   * What makes the table unfit whoever wrote it: a damaged file, a row that is none of ours, or a
   * repeated key.
   */
  List<Refusal> faults() {
    return faults;
  }

  /** Each partition as it was found. */
  List<Run.PartitionRows> partitions() {
    return found.entrySet().stream()
        .map(entry -> new Run.PartitionRows(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Those faults, and each partition whose rows are not what the runs wrote. */
  List<Refusal> againstRuns() {
    List<Refusal> all = new ArrayList<>(faults);
    Ledger ledger = Ledger.of(store, table, store.lastSequence());
    Set<List<String>> partitions = new LinkedHashSet<>(ledger.recorded().keySet());
    partitions.addAll(found.keySet());
    partitions.removeAll(unread);
    for (List<String> partition : partitions) {
      Fingerprint rows = found.getOrDefault(partition, Fingerprint.NONE);
      Fingerprint wanted = ledger.recorded().getOrDefault(partition, Fingerprint.NONE);
      if (ledger.covers(partition) ? !rows.equals(wanted) : !isFromFirstRelease(partition)) {
        all.add(new RowsUnlikeRuns(place(partition), rows.rows(), wanted.rows()));
      }
    }
    return all;
  }

  /**
   * The same as a verdict, for when the log cannot tell. Rows with no fingerprint pass only in the
   * files that we wrote.
   */
  boolean vouchesForAll() {
    Ledger ledger = Ledger.of(store, table, store.lastSequence());
    return againstRuns().isEmpty()
        && files.stream()
            .allMatch(file -> file.label().isPresent() || ledger.covers(file.partitionValues()));
  }

  private boolean isFromFirstRelease(List<String> partition) {
    return writers.getOrDefault(partition, Set.of()).stream()
        .allMatch(id -> store.run(id).filter(run -> run.format() == 1).isPresent());
  }

  private void read(List<String> partition, List<DataFile> files) {
    List<Field> fields = table.fields();
    List<Field> key = table.fields(table.key());
    int[] keyColumns = key.stream().mapToInt(fields::indexOf).toArray();
    Function<@Nullable Object[], R> maker = table.rowMaker();
    Set<String> ids = writers.computeIfAbsent(partition, absent -> new HashSet<>());
    LongStream.Builder keys = LongStream.builder();
    Consumer<@Nullable Object[]> tally =
        cells -> {
          // Making the row is the test that it is one of ours.
          requireNonNull(maker.apply(cells));
          ids.add(DataFileReader.runId(cells));
          keys.add(
              Fingerprint.of(
                      key, Arrays.stream(keyColumns).mapToObj(column -> cells[column]).toArray())
                  .hash());
          found.merge(partition, Fingerprint.of(fields, cells), Fingerprint::plus);
        };
    for (DataFile file : files) {
      read(file, tally)
          .ifPresent(
              fault -> {
                faults.add(fault);
                unread.add(partition);
              });
    }
    long[] sorted = keys.build().sorted().toArray();
    long repeated =
        IntStream.range(1, sorted.length).filter(at -> sorted[at] == sorted[at - 1]).count();
    if (repeated > 0 && !key.isEmpty()) {
      faults.add(new RepeatedKeys(place(partition), repeated));
    }
  }

  private Optional<Refusal> read(DataFile file, Consumer<@Nullable Object[]> rows) {
    try {
      new DataFileReader<>(store.location(), table).cells(file, column -> true, rows);
      return Optional.empty();
    } catch (StoreException e) {
      return Optional.of(
          new DamagedFile(table.name() + "/" + file.path(), store.log(table).has(file)));
    } catch (IllegalArgumentException | IllegalStateException | ArithmeticException e) {
      return Optional.of(
          new UnreadableRow(place(file.partitionValues()), String.valueOf(e.getMessage())));
    }
  }

  private String place(List<String> partition) {
    return (table.name() + "/" + table.folder(partition)).replaceFirst("/$", "");
  }

  record DamagedFile(String file, boolean exists) implements Refusal {}

  record UnreadableRow(String place, String reason) implements Refusal {}

  record RepeatedKeys(String place, long rows) implements Refusal {}

  record RowsUnlikeRuns(String place, long rows, long written) implements Refusal {}
}
