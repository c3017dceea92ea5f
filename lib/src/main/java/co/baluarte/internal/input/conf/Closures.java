package co.baluarte.internal.input.conf;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.BusinessCalendar;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads the user's changes to the calendar. */
public final class Closures {
  record IncompleteClosure() implements Refusal {}

  /** Working out a century of holidays takes longer than trying a trade. */
  private static final Map<Map<LocalDate, String>, BusinessCalendar> CALENDARS =
      new ConcurrentHashMap<>();

  private Closures() {}

  /** The calendar with the closures of {@code conf/closures.csv}. */
  public static BusinessCalendar calendar() {
    return calendar(Conf.installed());
  }

  public static BusinessCalendar calendar(Conf conf) {
    Diagnosis diagnosis = new Diagnosis();
    List<TextTable.Line> lines = new ArrayList<>(conf.lines("closures.csv", diagnosis));
    lines.addAll(conf.ownLines("closures.csv", List.of("date", "status"), diagnosis));
    // The last row for a date decides, and the user's rows come last.
    Map<LocalDate, String> statuses = new HashMap<>();
    for (TextTable.Line line : lines) {
      LocalDate date = line.date("date");
      String status = line.text("status").toLowerCase(Locale.ROOT);
      if (date == null || !Set.of("closed", "open", "shares").contains(status)) {
        diagnosis.add(new IncompleteClosure().at(line.origin(), "status", status));
      } else {
        statuses.put(date, status);
      }
    }
    diagnosis.refuseIfProblems();

    return CALENDARS.computeIfAbsent(statuses, Closures::calendar);
  }

  private static BusinessCalendar calendar(Map<LocalDate, String> statuses) {
    Function<String, Set<LocalDate>> marked =
        status ->
            statuses.keySet().stream()
                .filter(date -> status.equals(statuses.get(date)))
                .collect(Collectors.toSet());
    return new BusinessCalendar(
        marked.apply("closed"), marked.apply("open"), marked.apply("shares"));
  }
}
