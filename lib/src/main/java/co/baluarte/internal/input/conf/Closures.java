package co.baluarte.internal.input.conf;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.BusinessCalendar;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Reads the user's changes to the calendar. */
public final class Closures {
  record IncompleteClosure() implements Refusal {}

  private Closures() {}

  /** The calendar with the closures of {@code conf/closures.csv}. */
  public static BusinessCalendar calendar() {
    return calendar(Conf.installed());
  }

  public static BusinessCalendar calendar(Conf conf) {
    return calendar(conf.path("closures.csv"));
  }

  static BusinessCalendar calendar(Path file) {
    Diagnosis diagnosis = new Diagnosis();
    Set<LocalDate> closed = new HashSet<>();
    Set<LocalDate> open = new HashSet<>();
    for (TextTable.Line line : TextTable.read(file, diagnosis).lines()) {
      LocalDate date = line.date("date");
      String status = line.text("status").toLowerCase(Locale.ROOT);
      if (date == null || !Set.of("closed", "open").contains(status)) {
        diagnosis.add(new IncompleteClosure().at(line.origin(), "status", status));
      } else {
        (status.equals("closed") ? closed : open).add(date);
      }
    }
    diagnosis.refuseIfProblems();
    return new BusinessCalendar(closed, open);
  }
}
