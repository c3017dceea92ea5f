package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.Stream;

/**
 * What a job computed for a range of dates, not yet stored.
 *
 * @param closed the doubts of other stored runs that its decisions have just accepted
 */
public record Outcome(
    LocalDate from, LocalDate to, List<TableOutput<?>> tables, List<StoredFinding> closed) {
  public Outcome(LocalDate from, LocalDate to, List<TableOutput<?>> tables) {
    this(from, to, tables, List.of());
  }

  static Outcome of(DateRange range, TableOutput<?>... tables) {
    return new Outcome(range.from(), range.to(), List.of(tables));
  }

  public <R> TableOutput<R> output(StoreTable<R> table) {
    TableOutput<?> found =
        tables.stream().filter(output -> output.table().equals(table)).findFirst().orElseThrow();
    @SuppressWarnings("unchecked") // Equal tables have equal row types.
    TableOutput<R> typed = (TableOutput<R>) found;
    return typed;
  }

  boolean has(StoreTable<?> table) {
    return tables.stream().anyMatch(output -> output.table().equals(table));
  }

  /** Whether it would replace a table's rows of a date. */
  boolean replaces(StoreTable<?> table, LocalDate date) {
    return has(table) && output(table).replaces().stream().anyMatch(Partitions.on(date)::meets);
  }

  /** The rows of a table that is held on the driver. */
  public <R> List<R> rows(StoreTable<R> table) {
    return output(table).local();
  }

  /** The same, with a table added or in place of its own. */
  Outcome with(TableOutput<?> table) {
    return new Outcome(
        from,
        to,
        Stream.concat(
                tables.stream().filter(other -> !other.table().equals(table.table())),
                Stream.of(table))
            .toList(),
        closed);
  }

  /** The same, also replacing some more partitions of a table that is held on the driver. */
  <R> Outcome plus(StoreTable<R> table, Stream<Partitions> replaced, List<R> rows) {
    List<Partitions> slices = new ArrayList<>(has(table) ? output(table).replaces() : List.of());
    replaced.distinct().forEach(slices::add);
    List<R> all = new ArrayList<>(has(table) ? rows(table) : List.of());
    all.addAll(rows);
    return slices.isEmpty() ? this : with(new TableOutput<>(table, slices, all, null));
  }

  /** The same, leaving some stored days as they are in every table. */
  Outcome sparing(NavigableSet<LocalDate> days) {
    return new Outcome(
        from,
        to,
        tables.stream().<TableOutput<?>>map(table -> table.sparing(days)).toList(),
        closed);
  }

  Outcome closing(List<StoredFinding> doubts) {
    return new Outcome(from, to, tables, doubts);
  }

  /** The command whose findings it has. */
  String command() {
    return ownFindings().get(0).labels().get(0);
  }

  /**
   * The dates under which it files its findings: each stressed day, or else the last of its own.
   */
  List<LocalDate> days() {
    return has(Tables.MEMBER_RISK)
        ? rows(Tables.MEMBER_RISK).stream().map(MemberRisk::date).distinct().toList()
        : List.of(ownFindings().get(0).to());
  }

  /** Its own findings, without those of stored days that its decisions closed. */
  public List<StoredFinding> findings() {
    return rows(Tables.FINDINGS).stream()
        .filter(row -> isOwn(row) || Recheck.concerns(this, row))
        .toList();
  }

  boolean isOwn(StoredFinding row) {
    Partitions partition = Partitions.on(row.date(), row.command());
    return ownFindings().stream().anyMatch(slice -> slice.holds(partition));
  }

  /** Where its own command's findings are filed. It may replace other commands' findings too. */
  List<Partitions> ownFindings() {
    // The decisions are filed in the same places, before any other day's findings are added.
    List<Partitions> replaced =
        (has(Tables.DECISIONS) ? output(Tables.DECISIONS) : output(Tables.FINDINGS)).replaces();
    return replaced.stream()
        .filter(slice -> slice.labels().equals(replaced.get(0).labels()))
        .toList();
  }
}
