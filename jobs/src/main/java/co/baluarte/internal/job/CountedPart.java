package co.baluarte.internal.job;

import co.baluarte.internal.diagnosis.Diagnosis;
import co.baluarte.internal.input.InputPart;
import java.io.Serializable;
import java.util.function.Consumer;

/** A part of a named file, whose rows are counted for the run's record. */
record CountedPart<R>(String file, InputPart<R> part) implements Serializable {
  void read(Consumer<R> rows, Diagnosis diagnosis, RowCounts counts) {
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
