package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.model.Origin;
import java.util.function.BiFunction;

/** Counts the lines where one oddity occurs and keeps the first, so that they make one finding. */
final class RepeatedOddity {
  private long count;
  private long firstLine;
  private String firstText = "";

  void add(long line, String text) {
    if (count++ == 0) {
      firstLine = line;
      firstText = Text.shown(text);
    }
  }

  /** Adds the finding made from the count and the first text, if there was any. */
  void report(String file, Diagnosis diagnosis, BiFunction<Long, String, Observation> finding) {
    if (count > 0) {
      diagnosis.add(finding.apply(count, firstText).about(new Origin(file, firstLine)));
    }
  }
}
