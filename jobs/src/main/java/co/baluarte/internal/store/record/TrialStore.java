package co.baluarte.internal.store.record;

import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.DataFileWriter;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import co.baluarte.internal.store.table.TableOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A store as it would be after one more run. That run's files are in a scratch folder, and nothing
 * is committed, so the store itself is only read.
 */
public final class TrialStore extends Store {
  private final Store before;
  private final Stored<Run> tried;
  private final StoreLocation scratch;
  private final Map<StoreTable<?>, List<DataFile>> added;

  private TrialStore(
      Store before,
      Stored<Run> tried,
      StoreLocation scratch,
      Map<StoreTable<?>, List<DataFile>> added) {
    super(before, tried);
    this.before = before;
    this.tried = tried;
    this.scratch = scratch;
    this.added = added;
  }

  /** {@code before} may be a trial too, as in a routine of several runs. */
  public static Store after(
      Store before, Run run, List<TableOutput<?>> outputs, StoreLocation scratch)
      throws IOException {
    String runId = RunWriter.newRunId();
    Map<StoreTable<?>, List<DataFile>> added = new HashMap<>();
    List<Run.TableWrite> writes = new ArrayList<>();
    for (TableOutput<?> output : outputs) {
      List<DataFileWriter.Written> written = output.write(scratch, runId);
      added.put(output.table(), written.stream().map(DataFileWriter.Written::file).toList());
      writes.add(RunWriter.account(output, written));
    }
    Run row = run.completed(before.lastSequence() + 1, List.of(), writes, before.keptChanges());
    return new TrialStore(before, new Stored<>(runId, row), scratch, added);
  }

  @Override
  public boolean isTrial() {
    return true;
  }

  @Override
  public List<DataFile> files(StoreTable<?> table, Partitions slice) {
    List<Partitions> replaced =
        tried.row().writeOf(table).map(Run.TableWrite::replaced).orElse(List.of());
    return Stream.concat(
            before.files(table, slice).stream()
                .filter(file -> replaced.stream().noneMatch(gone -> gone.holds(file))),
            added.getOrDefault(table, List.of()).stream().filter(slice::holds))
        .toList();
  }

  @Override
  public StoreLocation locationOf(String runId) {
    return runId.equals(tried.runId()) ? scratch : before.locationOf(runId);
  }

  @Override
  public Optional<Run> run(String runId) {
    return runId.equals(tried.runId()) ? Optional.of(tried.row()) : before.run(runId);
  }

  @Override
  public List<String> runIds() {
    return Stream.concat(before.runIds().stream(), Stream.of(tried.runId())).toList();
  }

  @Override
  public Store asOf(Stored<Run> run) {
    return run.runId().equals(tried.runId()) ? this : before.asOf(run);
  }

  @Override
  long sequenceOf(String runId) {
    return runId.equals(tried.runId()) ? tried.row().sequence() : before.sequenceOf(runId);
  }
}
