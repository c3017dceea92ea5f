package co.baluarte.internal.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A URI of any Hadoop file system, with the settings that reach it. */
record HadoopLocation(String address, Map<String, String> settings) implements Location {
  private static final Map<Map<String, String>, Configuration> PARSED = new ConcurrentHashMap<>();

  /** Shared, since parsing Hadoop's defaults takes longer than reading a small file. */
  static Configuration configuration(Map<String, String> settings) {
    return PARSED.computeIfAbsent(
        settings,
        given -> {
          Configuration configuration = new Configuration();
          given.forEach(configuration::set);
          return configuration;
        });
  }

  Path path() {
    return new Path(address);
  }

  @Override
  public String identity() throws IOException {
    return system().makeQualified(path()).toString();
  }

  @Override
  public boolean isFolder() throws IOException {
    return system().getFileStatus(path()).isDirectory();
  }

  @Override
  public Optional<Location> parent() {
    return Optional.ofNullable(path().getParent())
        .map(folder -> new HadoopLocation(folder.toString(), settings));
  }

  @Override
  public Instant modified() throws IOException {
    return Instant.ofEpochMilli(system().getFileStatus(path()).getModificationTime());
  }

  @Override
  public boolean holds(String name) {
    try {
      return system().exists(new Path(path(), name));
    } catch (IOException e) {
      // A user may be allowed one folder of a bucket, and nothing above it.
      return false;
    }
  }

  @Override
  public List<Location> children() throws IOException {
    return Arrays.stream(system().listStatus(path()))
        .map(status -> status.getPath().toString())
        .sorted()
        .<Location>map(child -> new HadoopLocation(child, settings))
        .toList();
  }

  @Override
  public InputStream open(long offset) throws IOException {
    FSDataInputStream in = system().open(path());
    if (offset > 0) {
      in.seek(offset);
    }
    return in;
  }

  @Override
  public long length() throws IOException {
    return system().getFileStatus(path()).getLen();
  }

  /** The settings may hold keys, so they stay out of any message. */
  @Override
  public String toString() {
    return address;
  }

  private FileSystem system() throws IOException {
    return path().getFileSystem(configuration(settings));
  }
}
