package co.baluarte.internal.cli.print;

import co.baluarte.internal.job.Provenance;
import co.baluarte.internal.job.Replay;
import co.baluarte.internal.store.record.Correction;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Says how a replay went, and what may be the cause of a difference. */
public record ReplayAccount(Stored<Run> run, PrintWriter out) {
  public void printChanges(List<Provenance.Change> changes) {
    changes.forEach(change -> out.println(Grid.printable(change.toString())));
  }

  /** {@code corrections} are all that this version has. */
  public void print(List<Replay.Comparison> tables, String version, List<Correction> corrections) {
    if (!run.row().productVersion().equals(version)) {
      out.println(
          "The run was made by Baluarte "
              + run.row().productVersion()
              + ", and this is "
              + version
              + ".");
    }
    tables.stream()
        .flatMap(table -> table.changedSince().stream())
        .forEach(
            change ->
                out.println(
                    Grid.printable(
                        "Since the run, another tool changed its dates in "
                            + change.table()
                            + " ("
                            + change.operation()
                            + ", commit "
                            + change.commit()
                            + "), and that was kept. What follows is about the rows as the run"
                            + " wrote them.")));
    List<Replay.Comparison> different = tables.stream().filter(table -> !table.same()).toList();
    if (different.isEmpty()) {
      out.printf(
          Locale.ROOT,
          "Every figure is the same: %,d rows in %d tables of %s run %s.%n",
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
        .forEach(
            correction ->
                out.println(
                    "A later correction changes these figures: "
                        + correction.name()
                        + ". See \"Upgrading\" in docs/operations.md."));
  }

  private void printDifference(Replay.Comparison table) {
    if (table.examples().isEmpty()) {
      out.println(
          table.table().name()
              + " differs from the fingerprint that the run recorded. Its rows cannot be shown:"
              + " they were replaced, and upkeep has removed them.");
      return;
    }
    out.printf(
        Locale.ROOT,
        "%s differs: %,d of %,d stored rows do not come back, and %,d rows are new. The first:%n",
        table.table().name(),
        table.onlyStored(),
        table.storedRows(),
        table.onlyRecomputed());
    table.examples().forEach(example -> out.println("  " + Grid.printable(example)));
  }
}
