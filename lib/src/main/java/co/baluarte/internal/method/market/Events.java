package co.baluarte.internal.method.market;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.EventRow;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Corporate events by instrument. A row given twice counts once. */
public final class Events implements Serializable {
  public static final Events NONE = new Events(List.of(), new Diagnosis());

  private final Map<String, NavigableMap<LocalDate, EventRow>> byInstrument = new TreeMap<>();

  public Events(List<EventRow> rows, Diagnosis diagnosis) {
    for (EventRow row : rows) {
      EventRow earlier =
          byInstrument
              .computeIfAbsent(row.instrument(), key -> new TreeMap<>())
              .putIfAbsent(row.date(), row);
      if (earlier != null && earlier.factor() != row.factor()) {
        diagnosis.add(
            row.origin()
                .problem(
                    "factor",
                    Double.toString(row.factor()),
                    earlier.origin()
                        + " gives "
                        + row.instrument()
                        + " another factor on "
                        + row.date()
                        + ".",
                    "Keep one row. For two events on one day, multiply their factors."));
      }
    }
  }

  public PriceHistory history(Quotes quotes, BusinessCalendar calendar) {
    return new PriceHistory(
        quotes,
        List.copyOf(byInstrument.getOrDefault(quotes.instrument(), new TreeMap<>()).values()),
        calendar);
  }

  /** Warns of events that miss their instrument by a slip of spelling, and so adjust nothing. */
  public void checkAgainst(Set<String> priced, Diagnosis diagnosis) {
    byInstrument.forEach(
        (instrument, events) -> {
          if (!priced.contains(instrument) && !Spelling.hint(instrument, priced).isEmpty()) {
            diagnosis.add(
                Finding.note(
                        "event_without_prices",
                        instrument,
                        "%s has a corporate event but no prices, so the event adjusts nothing. %s",
                        "%s tiene un evento corporativo pero no precios: el evento no ajusta nada.",
                        instrument,
                        Spelling.hint(instrument, priced).strip())
                    .at(events.firstEntry().getValue().origin()));
          }
        });
  }
}
