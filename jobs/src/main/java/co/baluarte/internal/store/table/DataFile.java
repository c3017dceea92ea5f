package co.baluarte.internal.store.table;

import co.baluarte.internal.input.file.KernelFile;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file of a table. Another tool may have written it.
 *
 * @param path from the table's folder, escaped as in the log
 * @param special null for plain Parquet in its partition's folder, which needs no Delta reader
 */
public record DataFile(
    String path, List<String> partitionValues, long bytes, long rows, @Nullable Special special)
    implements Serializable {
  /**
   * A file with deleted rows, mapped columns or widened types. {@code deletions} is its deletion
   * vector's file, if it has one.
   */
  public record Special(KernelFile reader, boolean hasDeletedRows, @Nullable String deletions)
      implements Serializable {}

  /**
   * What the name of one of our own files says: who wrote it, and in {@code runs} the run's
   * sequence.
   */
  public record Label(String runId, long number) {}

  private static final Pattern OWN_NAME =
      Pattern.compile("(?:.*/)?(\\d{8}-\\d{6}-\\w{6})_(\\d+)_\\w{8}\\.parquet");

  static String name(String runId, long number) {
    return runId + "_" + number + "_" + UUID.randomUUID().toString().substring(0, 8) + ".parquet";
  }

  /** Empty for a file that another tool wrote or deleted rows from. */
  public Optional<Label> label() {
    Matcher name = OWN_NAME.matcher(path);
    return name.matches() && !hasDeletedRows()
        ? Optional.of(new Label(name.group(1), Long.parseLong(name.group(2))))
        : Optional.empty();
  }

  public boolean hasDeletedRows() {
    return special != null && special.hasDeletedRows();
  }

  /** The files on disk that hold it, from the table's folder. One that lies elsewhere has none. */
  public List<String> parts() {
    URI uri = URI.create(path);
    return Stream.of(
            uri.isAbsolute() ? null : uri.getPath(), special == null ? null : special.deletions())
        .filter(Objects::nonNull)
        .toList();
  }
}
