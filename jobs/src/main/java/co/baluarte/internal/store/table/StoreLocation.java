package co.baluarte.internal.store.table;

import co.baluarte.internal.input.file.UriPassword;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Refusal;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.functional.RemoteIterators;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.OutputFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Where a store is: a local folder or any Hadoop URI. It travels to the tasks that write files. */
public final class StoreLocation implements Serializable {

  record StoreReadOnly(String store, String folder) implements Line {}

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
    UriPassword.refuse(given);
    boolean uri = isUri(given);
    local = !uri || given.startsWith("file:");
    root =
        local
            ? Path.of(uri ? pathOfFileUri(given) : given).toAbsolutePath().normalize().toString()
            : given.replaceAll("/+$", "");
    this.hadoopSettings = Map.copyOf(hadoopSettings);
  }

  public static boolean isUri(String place) {
    return URI_SCHEME.matcher(place).matches();
  }

  /** Another folder or URI, reached with the same settings. */
  public StoreLocation elsewhere(String place) {
    return new StoreLocation(place, hadoopSettings);
  }

  public StoreLocation within(String folder) {
    return new StoreLocation(root + "/" + folder, hadoopSettings);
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
      throw new StoreException(new StoreReadOnly(toString(), nearest.toString()), null);
    }
  }

  public synchronized Configuration hadoop() {
    if (hadoop == null) {
      Configuration made = new Configuration();
      settings().forEach(made::set);
      hadoop = made;
    }
    return hadoop;
  }

  /**
   * Hadoop's settings for the store, with a site's Delta log stores named as both Kernel and
   * delta-spark want them.
   */
  Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>(hadoopSettings);
    // An object store's connector buffers in Hadoop's own local file system.
    if (local) {
      settings.put("fs.file.impl", DurableFileSystem.class.getName());
      settings.put("fs.file.impl.disable.cache", "true");
    }
    String scheme = local ? "file" : root.substring(0, root.indexOf(':'));
    Stream.of(
            "spark.delta.logStore." + scheme + ".impl",
            "delta.logStore." + scheme + ".impl",
            "spark.delta.logStore.class",
            "delta.logStore.class")
        .map(hadoopSettings::get)
        .filter(Objects::nonNull)
        // Delta's older Scala log stores have Java twins of the same name.
        .map(name -> name.replace("org.apache.spark.sql.delta.storage.", "io.delta.storage."))
        .findFirst()
        .or(() -> Optional.of("io.delta.storage.LocalLogStore").filter(name -> local))
        .or(() -> Optional.of(S3LogStore.class.getName()).filter(name -> scheme.matches("s3[an]?")))
        .ifPresent(
            logStore -> {
              settings.put("io.delta.kernel.logStore." + scheme + ".impl", logStore);
              settings.put("delta.logStore." + scheme + ".impl", logStore);
            });
    // delta-spark refuses to be told both ways.
    settings.keySet().removeIf(key -> key.endsWith("delta.logStore.class"));
    return settings;
  }

  OutputFile create(String relative) throws IOException {
    if (!local) {
      return HadoopOutputFile.fromPath(hadoopPath(relative), hadoop());
    }
    Path file = Path.of(root, relative);
    DurableFileSystem.makeFolder(file.getParent());
    return new LocalOutputFile(file);
  }

  /** Makes sure of a file that {@link #create} began, and gives its size. */
  long finish(String relative) throws IOException {
    if (local) {
      DurableFileSystem.force(Path.of(root, relative));
    }
    return open(relative).getLength();
  }

  InputFile open(String relative) throws IOException {
    return local
        ? new LocalInputFile(Path.of(root, relative))
        : HadoopInputFile.fromPath(hadoopPath(relative), hadoop());
  }

  public boolean exists(String relative) {
    return size(relative) >= 0;
  }

  /** A file's bytes, or -1 if there is no such file. */
  public long size(String relative) {
    try {
      return local
          ? Files.size(Path.of(root, relative))
          : fileSystem().getFileStatus(hadoopPath(relative)).getLen();
    } catch (NoSuchFileException | FileNotFoundException e) {
      return -1;
    } catch (IOException e) {
      throw StoreException.unreachable(this, e);
    }
  }

  /** The names in a folder, sorted; none if there is no such folder. */
  List<String> names(String folder) {
    try {
      if (!local) {
        return Arrays.stream(fileSystem().listStatus(hadoopPath(folder)))
            .map(entry -> entry.getPath().getName())
            .sorted()
            .toList();
      }
      try (Stream<Path> entries = Files.list(Path.of(root, folder))) {
        return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
      }
    } catch (NoSuchFileException | FileNotFoundException e) {
      return List.of();
    } catch (IOException e) {
      throw StoreException.unreachable(this, e);
    }
  }

  /** Every file below a folder, by its name from there; none if there is no such folder. */
  public List<String> filesBelow(String folder) throws IOException {
    if (!exists(folder)) {
      return List.of();
    }
    String start =
        fileSystem().makeQualified(hadoopPath(folder)).toString().replaceFirst("/*$", "/");
    return RemoteIterators.toList(fileSystem().listFiles(hadoopPath(folder), true)).stream()
        .map(file -> file.getPath().toString().substring(start.length()))
        .toList();
  }

  public InputStream read(String relative) throws IOException {
    return local
        ? Files.newInputStream(Path.of(root, relative))
        : fileSystem().open(hadoopPath(relative));
  }

  /** Writes a file whole or not at all. If another wrote it first, that one stands. */
  public void write(String relative, IOConsumer<OutputStream> content) throws IOException {
    FileSystem system = fileSystem();
    org.apache.hadoop.fs.Path partial = hadoopPath(relative + "." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream out = system.create(partial)) {
        content.accept(out);
      }
      if (!system.rename(partial, hadoopPath(relative)) && !exists(relative)) {
        throw new IOException("Cannot rename " + partial);
      }
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException e) {
      LoggerFactory.getLogger(StoreLocation.class).debug("Another wrote {} first", relative, e);
    } finally {
      system.delete(partial, false);
    }
  }

  /** Gives a file a second name: a link where the disk has them, else a copy. */
  void duplicate(String from, String to) throws IOException {
    if (local) {
      try {
        DurableFileSystem.makeFolder(Path.of(root, to).getParent());
        Files.createLink(Path.of(root, to), Path.of(root, from));
        return;
      } catch (FileSystemException | UnsupportedOperationException e) {
        LoggerFactory.getLogger(StoreLocation.class).debug("No link, so a copy", e);
      }
    }
    try (InputStream in = read(from)) {
      write(to, in::transferTo);
    }
  }

  /** Deletes a file, or a folder with all that it holds. */
  public void delete(String relative) throws IOException {
    fileSystem().delete(hadoopPath(relative), true);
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
