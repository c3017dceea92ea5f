package co.baluarte.internal.block;

import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** A sample of each file's rows on each date, from which a file that was given twice is found. */
public final class FileSamples implements Serializable {
  private final Map<LocalDate, Map<String, RowSample>> byDateAndFile = new HashMap<>();

  /** The sample to which a row belongs. The first row of a file and date starts a new one. */
  public RowSample of(LocalDate date, Origin row) {
    return byDateAndFile
        .computeIfAbsent(date, key -> new TreeMap<>())
        .computeIfAbsent(row.file(), file -> new RowSample(row));
  }

  public Collection<RowSample> on(LocalDate date) {
    return byDateAndFile.getOrDefault(date, Map.of()).values();
  }

  public void addAll(FileSamples other) {
    for (LocalDate date : other.byDateAndFile.keySet()) {
      other.on(date).forEach(sample -> of(date, sample.first()).addAll(sample));
    }
  }
}
