package co.baluarte.internal.input.price;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Fault;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Quotes;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Corporate events by instrument. A row given twice counts once. */
public final class Events implements Serializable {

  record EventWithoutPrices(String instrument, List<Message> hint) implements Note {}

  record EventFactorsDiffer(Origin other, String instrument, LocalDate date) implements Refusal {}

  record DividendsDiffer(Origin other, String instrument, LocalDate date) implements Refusal {}

  record DividendAboveClose(String instrument, LocalDate date) implements Refusal {}

  public static final Events NONE = new Events(List.of(), new Diagnosis());

  private final Map<String, List<EventRow>> byInstrument = new TreeMap<>();

  /** A share may have a split and a dividend on one day, but not two of either. */
  public Events(List<EventRow> rows, Diagnosis diagnosis) {
    Map<List<?>, EventRow> seen = new HashMap<>();
    for (EventRow row : rows) {
      EventRow earlier =
          seen.putIfAbsent(List.of(row.instrument(), row.date(), row.isDividend()), row);
      if (earlier == null) {
        byInstrument.computeIfAbsent(row.instrument(), key -> new ArrayList<>()).add(row);
      } else if (earlier.figure() != row.figure()) {
        diagnosis.add(
            at(
                row,
                row.isDividend()
                    ? new DividendsDiffer(earlier.origin(), row.instrument(), row.date())
                    : new EventFactorsDiffer(earlier.origin(), row.instrument(), row.date())));
      }
    }
  }

  /** A dividend that would leave the share worth nothing is a fault. */
  public PriceHistory history(Quotes quotes, BusinessCalendar calendar, Diagnosis diagnosis) {
    PriceHistory history =
        new PriceHistory(
            quotes, byInstrument.getOrDefault(quotes.instrument(), List.of()), calendar);
    history.events().stream()
        .filter(event -> history.factorOf(event) <= 0)
        .forEach(
            event ->
                diagnosis.add(at(event, new DividendAboveClose(event.instrument(), event.date()))));
    return history;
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
            Origin first = Collections.min(events, Comparator.comparing(EventRow::date)).origin();
            diagnosis.add(new EventWithoutPrices(instrument, hint).about(instrument).at(first));
          }
        });
  }

  private static Fault at(EventRow row, Refusal refusal) {
    return refusal.at(
        row.origin(), row.isDividend() ? "dividend" : "factor", Decimals.plain(row.figure()));
  }
}
