package co.baluarte.internal.input.price;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Quotes;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Corporate events by instrument. A row given twice counts once. */
public final class Events implements Serializable {
  record EventWithoutPrices(String instrument, List<Message> hint) implements Note {}

  record EventFactorsDiffer(Origin other, String instrument, LocalDate date) implements Refusal {}

  public static final Events NONE = new Events(List.of(), new Diagnosis());

  private final Map<String, NavigableMap<LocalDate, EventRow>> byInstrument = new TreeMap<>();

  public Events(List<EventRow> rows, Diagnosis diagnosis) {
    for (EventRow row : rows) {
      EventRow earlier =
          byInstrument
              .computeIfAbsent(row.instrument(), key -> new TreeMap<>())
              .putIfAbsent(row.date(), row);
      if (earlier != null && earlier.factor() != row.factor()) {
        Refusal differs = new EventFactorsDiffer(earlier.origin(), row.instrument(), row.date());
        diagnosis.add(differs.at(row.origin(), "factor", Double.toString(row.factor())));
      }
    }
  }

  public PriceHistory history(Quotes quotes, BusinessCalendar calendar) {
    Map<LocalDate, EventRow> own = byInstrument.getOrDefault(quotes.instrument(), new TreeMap<>());
    return new PriceHistory(quotes, List.copyOf(own.values()), calendar);
  }

  /**
   * Reports events whose instrument looks like a misspelling of a priced one, since they adjust
   * nothing.
   */
  public void checkAgainst(Set<String> priced, Diagnosis diagnosis) {
    byInstrument.forEach(
        (instrument, events) -> {
          List<Message> hint =
              priced.contains(instrument) ? List.of() : Spelling.hint(instrument, priced);
          if (!hint.isEmpty()) {
            Origin first = events.firstEntry().getValue().origin();
            diagnosis.add(new EventWithoutPrices(instrument, hint).about(instrument).at(first));
          }
        });
  }
}
