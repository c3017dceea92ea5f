package co.baluarte.internal.input.conf;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.BusinessCalendar;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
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
    Diagnosis diagnosis = new Diagnosis();
    List<TextTable.Line> lines = new ArrayList<>(conf.lines("closures.csv", diagnosis));
    lines.addAll(conf.ownLines("closures.csv", List.of("date", "status"), diagnosis));
    Set<LocalDate> closed = new HashSet<>();
    Set<LocalDate> open = new HashSet<>();
    for (TextTable.Line line : lines) {
      LocalDate date = line.date("date");
      String status = line.text("status").toLowerCase(Locale.ROOT);
      if (date == null || !Set.of("closed", "open").contains(status)) {
        diagnosis.add(new IncompleteClosure().at(line.origin(), "status", status));
      } else {
        (status.equals("closed") ? closed : open).add(date);
        (status.equals("closed") ? open : closed).remove(date);
      }
    }
    diagnosis.refuseIfProblems();
    return new BusinessCalendar(closed, open);
  }
}
