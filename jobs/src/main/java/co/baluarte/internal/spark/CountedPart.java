package co.baluarte.internal.spark;

import co.baluarte.internal.input.table.InputPart;
import co.baluarte.internal.method.finding.Diagnosis;
import java.io.Serializable;
import java.util.function.Consumer;

/** A part of a named file, whose rows are counted for the run's record. */
public record CountedPart<R>(String file, InputPart<R> part) implements Serializable {
  public void read(Consumer<R> rows, Diagnosis diagnosis, RowCounts counts) {
    long[] count = {0};
    part.read(
        row -> {
          count[0]++;
          rows.accept(row);
        },
        diagnosis);
    counts.byFile().merge(file, count[0], Long::sum);
  }
}
