package co.baluarte.internal.cli.flag;

import co.baluarte.internal.store.table.StoreLocation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says where a pack goes. */
public final class PackFolderFlag {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder to write to. Default: reports inside a local store, else ./reports.")
  private @Nullable Path folder;

  public static Path usual(StoreLocation store) {
    return store.localFolder().map(local -> local.resolve("reports")).orElse(Path.of("reports"));
  }

  public Path folder(StoreLocation store) {
    return folder == null ? usual(store) : folder;
  }
}
