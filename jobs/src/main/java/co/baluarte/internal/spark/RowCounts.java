package co.baluarte.internal.spark;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** Rows read, by file. Mergeable. */
public record RowCounts(Map<String, Long> byFile) implements Serializable {
  public RowCounts() {
    this(new HashMap<>());
  }

  public long total() {
    return byFile.values().stream().mapToLong(Long::longValue).sum();
  }

  public void addAll(RowCounts other) {
    other.byFile.forEach((file, rows) -> byFile.merge(file, rows, Long::sum));
  }
}
