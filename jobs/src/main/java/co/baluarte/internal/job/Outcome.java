package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** What a job computed for a range of dates, not yet stored. */
public record Outcome(LocalDate from, LocalDate to, List<TableOutput<?>> tables) {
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
            .toList());
  }

  /** The same, leaving what is stored of a table as it is. */
  Outcome without(StoreTable<?> table) {
    return new Outcome(
        from, to, tables.stream().filter(other -> !other.table().equals(table)).toList());
  }

  /** The command whose findings it has. */
  String command() {
    return ownFindings().labels().get(0);
  }

  /**
   * The dates under which it files its findings: each stressed day, or else the last of its own.
   */
  List<LocalDate> days() {
    return has(Tables.MEMBER_RISK)
        ? rows(Tables.MEMBER_RISK).stream().map(MemberRisk::date).distinct().toList()
        : List.of(ownFindings().to());
  }

  /** Its own findings, without those of stored days that its decisions closed. */
  public List<StoredFinding> findings() {
    return rows(Tables.FINDINGS).stream().filter(this::isOwn).toList();
  }

  /** The findings of the stored days on which its decisions closed a doubt. */
  public List<StoredFinding> findingsRewritten() {
    return rows(Tables.FINDINGS).stream().filter(row -> !isOwn(row)).toList();
  }

  private boolean isOwn(StoredFinding row) {
    return ownFindings().holds(Partitions.on(row.date(), row.command()));
  }

  private Partitions ownFindings() {
    return output(Tables.FINDINGS).replaces().get(0);
  }
}
