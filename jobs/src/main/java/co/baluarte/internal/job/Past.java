package co.baluarte.internal.job;

import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreTable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * What the store held before a run, for its doubts to be set against. A notebook or a replay has
 * none.
 */
public record Past(Supplier<Optional<Store>> store) {
  public static final Past NONE = new Past(Optional::empty);

  public static Past of(Supplier<Store> store) {
    return new Past(() -> Optional.of(store.get()).filter(opened -> opened.lastRun().isPresent()));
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
      LoggerFactory.getLogger(Past.class).warn("The run is not compared with {}", table.name(), e);
      return List.of();
    }
  }

  NavigableSet<LocalDate> stressedDays() {
    return store.get().map(opened -> opened.dates(Tables.MEMBER_RISK)).orElseGet(TreeSet::new);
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
