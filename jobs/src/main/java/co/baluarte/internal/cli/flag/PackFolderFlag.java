package co.baluarte.internal.cli.flag;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.SignedFiles;
import co.baluarte.internal.spark.SparkSubmit;
import co.baluarte.internal.store.table.StoreLocation;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says where a pack goes. */
public final class PackFolderFlag {
  record TrialPackInStore(String folder) implements Refusal {}

  record PackOnDriver(String folder) implements Refusal {}

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder of the pack, or a Hadoop URI. Default: reports inside the store.")
  private @Nullable String given;

  /** For a store at a URI, a copy goes to ./reports too, unless the driver runs elsewhere. */
  public static Folder usual(StoreLocation store) {
    StoreLocation reports = store.within(SignedFiles.REPORTS);
    return store.localFolder().isPresent() || SparkSubmit.driverIsRemote()
        ? Folder.at(reports)
        : new Folder.AtUri(reports, new Folder.Local(Path.of(SignedFiles.REPORTS)));
  }

  /** For a trial, which must write nothing in the store. */
  public Folder outside(StoreLocation store) {
    String chosen = Objects.requireNonNullElse(given, SignedFiles.REPORTS);
    if (store
        .elsewhere(chosen.isEmpty() ? "." : chosen)
        .resolve("")
        .startsWith(store.resolve(""))) {
      throw new TrialPackInStore(chosen).exception();
    }
    return named(chosen, store);
  }

  public Folder folder(StoreLocation store) {
    return given == null ? usual(store) : named(given, store);
  }

  private static Folder named(String place, StoreLocation store) {
    if (StoreLocation.isUri(place)) {
      return Folder.at(store.elsewhere(place));
    }
    if (SparkSubmit.driverIsRemote() && !Path.of(place).isAbsolute()) {
      throw new PackOnDriver(place).exception();
    }
    return new Folder.Local(Path.of(place));
  }
}
