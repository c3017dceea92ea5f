package co.baluarte.internal.input;

import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.Language;
import java.io.Serializable;
import java.time.LocalDate;

/** The dates from one to another, both included. */
public record DateRange(LocalDate from, LocalDate to) implements Serializable {
  record FromTo(LocalDate from, LocalDate to) implements Message {}

  record OnDay(LocalDate date) implements Message {}

  record RangeOutsideCalendar(LocalDate from, LocalDate to) implements Refusal {}

  record RangeReversed(LocalDate from, LocalDate to) implements Refusal {}

  public DateRange {
    if (to.isBefore(from)) {
      throw new RangeReversed(from, to).exception();
    }
    if (from.isBefore(BusinessCalendar.FIRST.plusYears(2))
        || to.isAfter(BusinessCalendar.LAST.minusYears(2))) {
      throw new RangeOutsideCalendar(from, to).exception();
    }
  }

  public static DateRange of(LocalDate date) {
    return new DateRange(date, date);
  }

  public Message phrase() {
    return from.equals(to) ? new OnDay(from) : new FromTo(from, to);
  }

  @Override
  public String toString() {
    return phrase().in(Language.EN);
  }
}
