package co.baluarte.internal.store;

import java.io.Serializable;
import java.util.List;
import java.util.UUID;

/**
 * A Parquet file of a table.
 *
 * @param path from the table's folder; its name begins with the id of the run that wrote it
 */
public record DataFile(String path, List<String> partitionValues, long bytes, long rows)
    implements Serializable {
  static String name(String runId, long number) {
    return runId + "_" + number + "_" + UUID.randomUUID().toString().substring(0, 8) + ".parquet";
  }

  public String runId() {
    return nameParts()[0];
  }

  long number() {
    return Long.parseLong(nameParts()[1]);
  }

  private String[] nameParts() {
    return path.substring(path.lastIndexOf('/') + 1).split("_", -1);
  }
}
