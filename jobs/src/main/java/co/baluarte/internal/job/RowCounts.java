package co.baluarte.internal.job;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** Rows read, by file. Mergeable. */
record RowCounts(Map<String, Long> byFile) implements Serializable {
  RowCounts() {
    this(new HashMap<>());
  }

  long total() {
    return byFile.values().stream().mapToLong(Long::longValue).sum();
  }

  void addAll(RowCounts other) {
    other.byFile.forEach((file, rows) -> byFile.merge(file, rows, Long::sum));
  }
}
