package co.baluarte.internal.store.record;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.table.Commit;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what another tool changed in a table. */
final class OutsideChanges {
  private OutsideChanges() {}

  /** Gives the state back if nobody else has changed the table's rows. */
  static TableState refuse(TableState state) {
    Diagnosis diagnosis = new Diagnosis();
    report(state, diagnosis);
    diagnosis.refuseIfProblems();
    return state;
  }

  static void report(TableState state, Diagnosis diagnosis) {
    for (Commit commit : state.outside()) {
      String made =
          Stream.of(
                  commit.operation(),
                  commit.user(),
                  commit.time().equals(Instant.EPOCH)
                      ? ""
                      : commit.time().truncatedTo(ChronoUnit.SECONDS).toString())
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", "));
      Refusal refusal =
          commit.breaksColumns()
              ? new ColumnsChangedOutside(state.log().table().name(), commit.version(), made)
              : new RowsChangedOutside(state.log().table().name(), commit.version(), made);
      diagnosis.add(refusal.at(Origin.NOWHERE));
    }
  }

  record RowsChangedOutside(String table, long commit, String made) implements Refusal {}

  record ColumnsChangedOutside(String table, long commit, String made) implements Refusal {}
}
