package co.baluarte.internal.store.record;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.table.Field;
import co.baluarte.internal.store.table.Stamp;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives an existing store the columns that came after its format. A new table needs no step: it
 * reads as empty until a run writes it.
 *
 * <p>No step changes a row, and {@code runs} goes last. So a kill leaves the store readable, and
 * the next run goes on from there.
 */
record Migration(Store store, TableCommits commits) {
  /** {@code tables} ends with {@code runs}, whose format is the store's. */
  void bringTo(int format, List<StoreTable<?>> tables) throws IOException {
    for (StoreTable<?> table : tables) {
      boolean isRuns = table.name().equals(Tables.RUNS.name());
      if (isRuns || table.fields().stream().anyMatch(field -> field.since() > store.format())) {
        migrate(
            new TableState(store.log(table), store.versionOf(table), store.lastSequence()),
            format,
            isRuns);
      }
    }
  }

  private void migrate(TableState state, int format, boolean always) throws IOException {
    TableCommits.dropTorn(state);
    if (state.latest() < 0) {
      return;
    }
    TableLayout layout = TableLayout.of(state.log().table(), state.log().at(state.latest()));
    if (layout.format() >= format || (layout.toAdd().isEmpty() && !always)) {
      return;
    }
    List<Field> lacking = new ArrayList<>();
    for (Field field : layout.toAdd()) {
      if (!layout.has(field.name())) {
        lacking.add(field);
      } else if (!field
          .comment()
          .equals(layout.schema().get(field.name()).getMetadata().getString("comment"))) {
        throw new ColumnNameTaken(layout.table().name(), field.name()).exception();
      }
    }
    commits
        .editor(state)
        .addColumns(commits.stamp().to(Stamp.Purpose.MIGRATE, state.latest()), lacking, format);
  }

  record ColumnNameTaken(String table, String column) implements Refusal {}
}
