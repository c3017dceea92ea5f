package co.baluarte.internal.cli.flag;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.report.SignedFiles;
import co.baluarte.internal.store.table.StoreLocation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says where a pack goes. */
public final class PackFolderFlag {
  record TrialPackInStore(String folder) implements Refusal {}

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder of the pack. Default: reports inside a local store, else ./reports.")
  private @Nullable Path folder;

  public static Path usual(StoreLocation store) {
    return store
        .localFolder()
        .map(local -> local.resolve(SignedFiles.REPORTS))
        .orElse(Path.of("reports"));
  }

  /** For a trial, which must write nothing in the store. */
  public Path outside(StoreLocation store) {
    Path chosen = folder == null ? Path.of("reports") : folder;
    if (store.localFolder().filter(chosen.toAbsolutePath().normalize()::startsWith).isPresent()) {
      throw new TrialPackInStore(chosen.toString()).exception();
    }
    return chosen;
  }

  public Path folder(StoreLocation store) {
    return folder == null ? usual(store) : folder;
  }
}
