package co.baluarte.internal.store.kept;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.SourceFile;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.Stored;
import co.baluarte.internal.threads.Parallel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run's kept inputs and rules, unpacked to be read again. Closing it deletes them. */
public final class RestoredRun implements AutoCloseable {
  private final KeptCopies copies;
  private final Stored<Run> run;
  private final Scratch rules;
  private final Scratch inputs;
  private @Nullable Conf conf;
  private @Nullable Map<InputKind<?>, List<SourceFile>> unpacked;

  public RestoredRun(Store store, Stored<Run> run, boolean onCluster) {
    copies = new KeptCopies(store);
    this.run = run;
    rules = Scratch.beside(store.location(), false);
    inputs = Scratch.beside(store.location(), onCluster);
  }

  public synchronized Conf conf() {
    if (conf == null) {
      conf = unpackRules();
    }
    return conf;
  }

  private Conf unpackRules() {
    Path folder = rules.location().localFolder().orElseThrow();
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try {
      copies.copy(requireNonNull(run.row().keptRules()), KeptCopies.RULES, run.runId(), archive);
      PlainZip.extract(new ByteArrayInputStream(archive.toByteArray()), folder.resolve("conf"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return RulesCopy.unpacked(folder.resolve("conf"));
  }

  /**
   * The files that the run read, in its order. One that was kept by reference is read where it
   * lies.
   */
  public synchronized Map<InputKind<?>, List<SourceFile>> files(
      Map<String, String> hadoopSettings) {
    if (unpacked != null) {
      return unpacked;
    }
    Map<InputKind<?>, List<SourceFile>> files = new HashMap<>();
    for (InputKind<?> kind : InputKind.ALL) {
      // A workbook is listed once for each of its sheets.
      Map<String, Run.InputUsed> byPlace = new LinkedHashMap<>();
      run.row().inputs().stream()
          .filter(input -> input.kind().equals(kind.name()))
          .forEach(input -> byPlace.putIfAbsent(input.location(), input));
      files.put(
          kind,
          Parallel.map(List.copyOf(byPlace.values()), input -> source(input, hadoopSettings)));
    }
    unpacked = files;
    return files;
  }

  @Override
  public void close() {
    inputs.close();
    rules.close();
  }

  private SourceFile source(Run.InputUsed input, Map<String, String> hadoopSettings)
      throws IOException {
    Location original = Location.of(input.location(), hadoopSettings);
    if (!InputKeeper.isCopied(input)) {
      return new SourceFile(requireNonNull(input.found()), original, null);
    }
    String key = InputKeeper.key(input);
    StoreLocation scratch = inputs.location();
    scratch.write(key, out -> copies.copy(key, input.location(), run.runId(), out));
    String address =
        scratch
            .localFolder()
            .map(local -> local.resolve(key).toString())
            .orElse(scratch.resolve(key));
    return new SourceFile(
        requireNonNull(input.found()),
        original,
        new SourceFile.Copy(Location.of(address, hadoopSettings), input.sha256()));
  }
}
