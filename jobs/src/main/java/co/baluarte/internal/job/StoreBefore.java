package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The store as it was before a run.
 *
 * @param store what the run's doubts are set against; a notebook or a replay has none
 * @param results the stored results that the run computes from, as a fund does
 * @param replayed the run that is being computed again; null for a new one
 */
public record StoreBefore(
    Supplier<Optional<Store>> store, Supplier<Store> results, @Nullable Run replayed) {
  public static final StoreBefore NONE =
      new StoreBefore(
          Optional::empty,
          () -> {
            throw new IllegalStateException("This run has no store");
          },
          null);

  public static StoreBefore of(Supplier<Store> store) {
    return new StoreBefore(
        () -> Optional.of(store.get()).filter(opened -> opened.lastRun().isPresent()), store, null);
  }

  /** For a replay, which raises no doubt against the past. */
  public static StoreBefore replaying(Stored<Run> run, Store present) {
    return new StoreBefore(Optional::empty, () -> present.asOf(run), run.row());
  }

  /** Waits for a store that is still opening, and refuses it if it is faulty. */
  void awaitOpen() {
    Optional<Store> unused = store.get();
  }

  <R> List<R> read(StoreTable<R> table, Partitions slice) {
    return store.get().map(opened -> opened.read(table, slice)).orElse(List.of());
  }

  /**
   * For a day that is being run again, or the one before it. A rerun is how a damaged day is
   * mended, so the damage must not stop it.
   */
  <R> List<R> readIfWhole(StoreTable<R> table, Partitions slice) {
    try {
      return read(table, slice);
    } catch (StoreException e) {
      LoggerFactory.getLogger(StoreBefore.class)
          .warn("The run is not compared with {}", table.name(), e);
      return List.of();
    }
  }

  NavigableSet<LocalDate> stressedDays() {
    return store.get().map(opened -> opened.dates(Tables.MEMBER_RISK)).orElseGet(TreeSet::new);
  }

  /**
   * The days of a range that a table holds and that a book has no positions for. A run leaves them
   * as they are. A replay takes them from its run, which recorded what it replaced.
   */
  NavigableSet<LocalDate> daysToSpare(StoreTable<?> table, DateRange range, BookOutline book) {
    Stream<LocalDate> stored =
        replayed == null
            ? store.get().stream().flatMap(opened -> opened.dates(table).stream())
            : replayed.writeOf(table).stream()
                .flatMap(
                    write ->
                        range
                            .from()
                            .datesUntil(range.to().plusDays(1))
                            .filter(
                                day ->
                                    !Partitions.anyHolds(
                                        write.replaced(), List.of(day.toString()))));
    return stored
        .filter(day -> !day.isBefore(range.from()) && !day.isAfter(range.to()))
        .filter(day -> !book.heldByDate().containsKey(day))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The run that stressed a stored day. */
  Run runOf(LocalDate day) {
    return store
        .get()
        .flatMap(opened -> opened.writerOf(Tables.MEMBER_RISK, Partitions.on(day)))
        .orElseThrow()
        .row();
  }

  /** A command's findings of its last stored date up to one. */
  public List<StoredFinding> lastFindings(String command, LocalDate upTo) {
    return store.get().stream()
        .flatMap(
            opened ->
                opened
                    .files(Tables.FINDINGS, Partitions.between(LocalDate.MIN, upTo, command))
                    .stream())
        .map(file -> LocalDate.parse(file.partitionValues().get(0)))
        .max(Comparator.naturalOrder())
        .map(date -> readIfWhole(Tables.FINDINGS, Partitions.on(date, command)))
        .orElse(List.of());
  }
}
