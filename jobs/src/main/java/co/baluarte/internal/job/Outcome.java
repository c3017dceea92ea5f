package co.baluarte.internal.job;

import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.store.StoreTable;
import co.baluarte.internal.store.TableOutput;
import java.time.LocalDate;
import java.util.List;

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

  /** The rows of a table that is held on the driver. */
  public <R> List<R> rows(StoreTable<R> table) {
    return output(table).local();
  }
}
