package co.baluarte.internal.cli.print;

import co.baluarte.internal.job.Provenance;
import co.baluarte.internal.job.Replay;
import co.baluarte.internal.store.record.Correction;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import java.util.List;

/** Says how a replay went, and what may be the cause of a difference. */
public record ReplayAccount(Stored<Run> run, Terminal terminal) {

  public void printChanges(List<Provenance.Change> changes) {
    changes.forEach(change -> terminal.show(change.line()));
  }

  /** {@code corrections} are all that this version has. */
  public void print(List<Replay.Comparison> tables, String version, List<Correction> corrections) {
    if (!run.row().productVersion().equals(version)) {
      terminal.print("other_version", run.row().productVersion(), version);
    }
    tables.stream()
        .flatMap(table -> table.changedSince().stream())
        .forEach(
            change ->
                terminal.print(
                    "changed_outside",
                    change.table(),
                    change.operation(),
                    Long.toString(change.commit())));
    List<Replay.Comparison> different = tables.stream().filter(table -> !table.same()).toList();
    if (different.isEmpty()) {
      terminal.print(
          "replay_same",
          tables.stream().mapToLong(Replay.Comparison::storedRows).sum(),
          tables.size(),
          run.row().command(),
          run.runId());
    }
    different.forEach(this::printDifference);
    Correction.since(
            run.row(),
            corrections,
            different.stream().<StoreTable<?>>map(Replay.Comparison::table).toList())
        .forEach(correction -> terminal.print("later_correction", correction.name()));
  }

  private void printDifference(Replay.Comparison table) {
    if (table.examples().isEmpty()) {
      terminal.print("fingerprint_differs", table.table().name());
      return;
    }
    terminal.print(
        "table_differs",
        table.table().name(),
        table.onlyStored(),
        table.storedRows(),
        table.onlyRecomputed());
    table.examples().forEach(example -> terminal.out().println("  " + terminal.text(example)));
  }
}
