package co.baluarte.internal.store;

import co.baluarte.internal.method.finding.Refusal;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.OutputFile;
import org.jspecify.annotations.Nullable;

/** Where a store is: a local folder or any Hadoop URI. It travels to the tasks that write files. */
public final class StoreLocation implements Serializable {
  record EmptyStorePath() implements Refusal {}

  private static final Pattern URI_SCHEME =
      Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*", Pattern.DOTALL);

  private final String root;
  private final boolean local;
  private final Map<String, String> hadoopSettings;
  private transient @Nullable Configuration hadoop;

  public StoreLocation(String given, Map<String, String> hadoopSettings) {
    if (given.isBlank()) {
      throw new EmptyStorePath().exception();
    }
    boolean uri = URI_SCHEME.matcher(given).matches();
    local = !uri || given.startsWith("file:");
    root =
        local
            ? Path.of(uri ? pathOfFileUri(given) : given).toAbsolutePath().normalize().toString()
            : given.replaceAll("/+$", "");
    this.hadoopSettings = Map.copyOf(hadoopSettings);
  }

  /** The folder, if the store is on a file system that Java can open and lock directly. */
  public Optional<Path> localFolder() {
    return local ? Optional.of(Path.of(root)) : Optional.empty();
  }

  /**
   * A path below the store, as Hadoop, Spark and Delta spell it: with a scheme, and not escaped.
   */
  public String resolve(String relative) {
    return (local
            ? "file:" + (root.startsWith("/") ? "" : "/") + root.replace(File.separatorChar, '/')
            : root)
        + "/"
        + relative;
  }

  /** Fails now, and not after a long job, if a local store plainly cannot be written. */
  public void requireWritable() {
    Path nearest = localFolder().orElse(null);
    while (nearest != null && !Files.exists(nearest)) {
      nearest = nearest.getParent();
    }
    if (nearest != null && !Files.isWritable(nearest)) {
      throw new StoreException(
          "The store "
              + this
              + " cannot be written: "
              + nearest
              + " is read-only. Its completed runs are intact. Allow writing, or give another"
              + " folder with --store.");
    }
  }

  synchronized Configuration hadoop() {
    if (hadoop == null) {
      Configuration made = new Configuration();
      // No hidden checksum twins: they would go stale when a store is copied or a run is killed.
      made.set("fs.file.impl", "org.apache.hadoop.fs.RawLocalFileSystem");
      made.set("fs.file.impl.disable.cache", "true");
      made.set("fs.AbstractFileSystem.file.impl", "org.apache.hadoop.fs.local.RawLocalFs");
      hadoopSettings.forEach(made::set);
      hadoop = made;
    }
    return hadoop;
  }

  OutputFile create(String relative) throws IOException {
    if (!local) {
      return HadoopOutputFile.fromPath(hadoopPath(relative), hadoop());
    }
    Path file = Path.of(root, relative);
    Files.createDirectories(file.getParent());
    return new LocalOutputFile(file);
  }

  InputFile open(String relative) throws IOException {
    return local
        ? new LocalInputFile(Path.of(root, relative))
        : HadoopInputFile.fromPath(hadoopPath(relative), hadoop());
  }

  boolean exists(String relative) {
    try {
      return local
          ? Files.exists(Path.of(root, relative))
          : fileSystem().exists(hadoopPath(relative));
    } catch (IOException e) {
      throw new StoreException(this, "cannot be reached", e);
    }
  }

  private FileSystem fileSystem() throws IOException {
    return hadoopPath("").getFileSystem(hadoop());
  }

  private org.apache.hadoop.fs.Path hadoopPath(String relative) {
    return new org.apache.hadoop.fs.Path(resolve(relative));
  }

  /** A file URI may come escaped, as Java prints it, or not, as Hadoop does. */
  private static String pathOfFileUri(String uri) {
    try {
      return Path.of(new URI(uri)).toString();
    } catch (URISyntaxException | IllegalArgumentException e) {
      return uri.replaceFirst("^file:(//)?", "");
    }
  }

  @Override
  public String toString() {
    return root;
  }
}
