package co.baluarte.internal.store.record;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.DataFileReader;
import co.baluarte.internal.store.table.DeltaLog;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import co.baluarte.internal.store.table.TableFrames;
import co.baluarte.internal.threads.Parallel;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.engine.Engine;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The store as one completed run left it. Whatever a later, unfinished run wrote is not seen, and a
 * table whose rows another tool changed is refused.
 *
 * <p>A run's row in {@code runs} is committed last, and names the version of every other table.
 */
public sealed class Store permits TrialStore {
  record DayNotStressed(LocalDate date, boolean hasDays, String first, String last)
      implements Refusal {}

  record NoStressRun() implements Refusal {}

  record NoCompletedRun(String store) implements Refusal {}

  private record FileOf(StoreTable<?> table, String path) {}

  /** Raised whenever a column is added. An earlier version refuses a store of a later format. */
  public static final int FORMAT_VERSION = 3;

  private final StoreLocation location;
  private final Engine engine;
  private final RunsTable runs;
  private final Optional<Stored<Run>> head;

  /** The present store, if this one is an earlier run's view of it. */
  private final @Nullable Store present;

  private final Map<StoreTable<?>, TableState> states = new ConcurrentHashMap<>();
  private final Map<StoreTable<?>, List<DataFile>> files = new ConcurrentHashMap<>();
  private final Map<FileOf, Set<String>> writers = new ConcurrentHashMap<>();

  private Store(
      StoreLocation location,
      Engine engine,
      RunsTable runs,
      Optional<Stored<Run>> head,
      @Nullable Store present) {
    this.location = location;
    this.engine = engine;
    this.runs = runs;
    this.head = head;
    this.present = present;
  }

  /** The same store, after one more run. */
  Store(Store before, Stored<Run> head) {
    this(before.location, before.engine, before.runs, Optional.of(head), null);
  }

  /** The store after its last completed run. It may have none. */
  public static Store open(StoreLocation location) {
    Engine engine = DefaultEngine.create(location.hadoop());
    RunsTable runs = new RunsTable(new DeltaLog(engine, location, Tables.RUNS));
    return new Store(location, engine, runs, runs.last(), null);
  }

  /** The same, refused if no run has completed or another tool has changed {@code runs}. */
  public static Store openExisting(StoreLocation location) {
    Store store = open(location);
    OutsideChanges.refuse(store.runs.state());
    store.requireARun();
    return store;
  }

  /** The store as it was when a run completed, even if later runs replaced its rows. */
  public Store asOf(Stored<Run> run) {
    return new Store(location, engine, runs, Optional.of(run), this);
  }

  /**
   * Refuses a store in which another tool has changed any rows, or the first release has doubled
   * any.
   */
  public Store requireSound() {
    Diagnosis diagnosis = new Diagnosis();
    Parallel.map(Tables.ALL, this::state).forEach(state -> OutsideChanges.report(state, diagnosis));
    diagnosis.refuseIfProblems();
    if (isOfFirstRelease()) {
      Parallel.map(Tables.RESULTS, this::list);
    }
    return this;
  }

  /** Whether a later run has written any table that was read through {@code earlier}. */
  boolean hasMovedSince(Store earlier) {
    return earlier.files.keySet().stream()
        .anyMatch(table -> versionOf(table) != earlier.versionOf(table));
  }

  /** Refuses a table whose rows another tool has changed since the last run. */
  public void requireUnchanged(StoreTable<?> table) {
    OutsideChanges.refuse(state(table));
  }

  public StoreLocation location() {
    return location;
  }

  /** Where the files of one run are. Only a trial's are outside the store. */
  public StoreLocation locationOf(String runId) {
    return location;
  }

  /** Whether it shows runs that were only tried, and are not stored. */
  public boolean isTrial() {
    return false;
  }

  public Optional<Stored<Run>> lastRun() {
    return head;
  }

  public Optional<Run> run(String runId) {
    return runs.run(runId);
  }

  /** The ids of the completed runs, oldest first. */
  public List<String> runIds() {
    return runs.ids();
  }

  /** Whether any run computed figures from inputs that {@code generate} did not make. */
  public boolean holdsRealResults() {
    return runIds().stream()
        .map(id -> run(id).orElseThrow())
        .filter(run -> !run.synthetic())
        .flatMap(run -> run.inputs().stream())
        .anyMatch(input -> input.kind().equals(InputKind.PRICES.name()));
  }

  /** Other tools' changes that a repair has accepted, oldest first. */
  public List<Run.KeptChange> keptChanges() {
    return head.map(run -> run.row().keptChanges()).orElse(List.of());
  }

  /**
   * Those of them that stand in some partitions: no later run has replaced all that they touched
   * there.
   */
  public List<Run.KeptChange> changesIn(StoreTable<?> table, Partitions slice) {
    return keptChanges().stream()
        .filter(change -> change.touches(table, slice) && !isReplaced(change, table, slice))
        .toList();
  }

  /** What to tell the user if the last run was passed over. */
  public Optional<Message> tornRunNotice() {
    return runs.tornFile().map(file -> new TornRun(location + "/" + file));
  }

  public List<DataFile> files(StoreTable<?> table, Partitions slice) {
    if (present != null) {
      Stored<Run> run = head.orElseThrow();
      return new PastRows(present, run.row(), table)
          .files(List.of(slice))
          .orElseThrow(() -> PastRows.gone(run, table));
    }
    return files.computeIfAbsent(table, this::list).stream().filter(slice::holds).toList();
  }

  /** The dates that a table has rows for, without reading any. */
  public NavigableSet<LocalDate> dates(StoreTable<?> table) {
    return files(table, Partitions.ALL).stream()
        .map(file -> LocalDate.parse(file.partitionValues().get(0)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A day that has stress results; with none asked for, the last. */
  public LocalDate stressedDay(@Nullable LocalDate asked) {
    NavigableSet<LocalDate> days = dates(Tables.MEMBER_RISK);
    if (asked == null && days.isEmpty()) {
      throw new NoStressRun().exception();
    }
    if (asked != null && !days.contains(asked)) {
      String first = String.valueOf(days.ceiling(LocalDate.MIN));
      String last = String.valueOf(days.floor(LocalDate.MAX));
      throw new DayNotStressed(asked, !days.isEmpty(), first, last).exception();
    }
    return asked == null ? days.last() : asked;
  }

  /**
   * The runs that wrote some partitions' rows, oldest first. A row that a kept change added, or
   * whose run it deleted, has a blank run.
   */
  public List<Stored<Run>> writersOf(StoreTable<?> table, Partitions slice) {
    return files(table, slice).stream()
        .flatMap(file -> writers(table, file).stream())
        .distinct()
        .sorted(Comparator.comparingLong(this::sequenceOf))
        .map(id -> new Stored<>(id, run(id).orElseGet(() -> blankRun(slice))))
        .toList();
  }

  /** The latest of them. */
  public Optional<Stored<Run>> writerOf(StoreTable<?> table, Partitions slice) {
    return writersOf(table, slice).stream().reduce((earlier, later) -> later);
  }

  /** Streams the rows of some partitions on this JVM, in no particular order. */
  public <R> void forEach(StoreTable<R> table, Partitions slice, Consumer<R> rows) {
    files(table, slice).forEach(file -> readerOf(table, file).read(file, rows));
  }

  /** The rows of a large table that have one of some texts in a column. No other row is made. */
  public <R> List<R> readWhere(
      StoreTable<R> table, Partitions slice, String column, Set<String> wanted) {
    return Parallel.map(
            files(table, slice), file -> readerOf(table, file).readWhere(file, column, wanted))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private <R> DataFileReader<R> readerOf(StoreTable<R> table, DataFile file) {
    return new DataFileReader<>(
        file.label().map(label -> locationOf(label.runId())).orElse(location), table);
  }

  public <R> List<R> read(StoreTable<R> table, Partitions slice) {
    List<R> rows = new ArrayList<>();
    forEach(table, slice, rows::add);
    return rows;
  }

  /** A whole table as a DataFrame. */
  public Dataset<Row> frame(SparkSession spark, StoreTable<?> table) {
    return TableFrames.read(spark, location, table, files(table, Partitions.ALL));
  }

  void requireARun() {
    if (head.isEmpty()) {
      throw new NoCompletedRun(location.toString()).exception();
    }
  }

  DeltaLog log(StoreTable<?> table) {
    return new DeltaLog(engine, location, table);
  }

  RunsTable runs() {
    return runs;
  }

  int format() {
    return runs.format();
  }

  boolean isOfFirstRelease() {
    return head.isPresent() && head.get().row().format() == 1;
  }

  long sequenceOf(String runId) {
    return runs.sequenceOf(runId);
  }

  long lastSequence() {
    return head.map(run -> run.row().sequence()).orElse(-1L);
  }

  /** -1 if no completed run has written the table. */
  long versionOf(StoreTable<?> table) {
    return table.name().equals(Tables.RUNS.name())
        ? runs.named()
        : head.map(run -> run.row().versionOf(table).orElse(-1)).orElse(-1L);
  }

  Set<String> writers(StoreTable<?> table, DataFile file) {
    return writers.computeIfAbsent(
        new FileOf(table, file.path()), key -> new DataFileReader<>(location, table).writers(file));
  }

  /** A table's state when it was first asked for. */
  TableState state(StoreTable<?> table) {
    return table.equals(Tables.RUNS) ? runs.state() : states.computeIfAbsent(table, this::stateNow);
  }

  TableState stateNow(StoreTable<?> table) {
    TableState state = new TableState(log(table), versionOf(table), lastSequence());
    Optional<String> named = head.flatMap(run -> run.row().commitOf(table));
    if (named.isPresent()
        && !log(table).hashOf(versionOf(table)).orElse(named.get()).equals(named.get())) {
      state.disownLog();
    } else if (state.isOvertaken() && open(location).lastSequence() <= lastSequence()) {
      state.disownUnfinished();
    } else if (state.hasGap()
        && state.outside().isEmpty()
        && !new TableAudit<>(this, table, state.completedFiles()).vouchesForAll()) {
      state.distrust("a commit that the log no longer has");
    }
    return state;
  }

  private List<DataFile> list(StoreTable<?> table) {
    List<DataFile> completed = OutsideChanges.refuse(state(table)).completedFiles();
    if (isOfFirstRelease() && !table.equals(Tables.RUNS)) {
      new FirstReleaseFaults(this, table, completed).refuse();
    }
    return completed;
  }

  private boolean isReplaced(Run.KeptChange change, StoreTable<?> table, Partitions slice) {
    List<Partitions> since =
        runIds().stream()
            .filter(id -> sequenceOf(id) > change.repair())
            .map(id -> run(id).orElseThrow())
            .filter(run -> !run.command().equals(StoreRepair.COMMAND))
            .flatMap(run -> run.writeOf(table).stream())
            .flatMap(write -> write.replaced().stream())
            .toList();
    return change.partitions().stream()
        .filter(slice::meets)
        .allMatch(
            changed ->
                since.stream()
                    .anyMatch(replaced -> replaced.holds(changed) || replaced.holds(slice)));
  }

  private Run blankRun(Partitions slice) {
    Run last = head.orElseThrow().row();
    DateRange dates =
        slice.equals(Partitions.ALL)
            ? DateRange.of(last.toDate())
            : new DateRange(slice.from(), slice.to());
    return Run.of(
        Run.UNKNOWN, dates, List.of(), List.of(), "", List.of(), List.of(), last.synthetic());
  }

  record TornRun(String file) implements Message {}
}
