package co.baluarte.internal.method.market;

import co.baluarte.RefusedException;
import java.io.Serializable;
import java.time.LocalDate;

/** The dates from one to another, both included. */
public record DateRange(LocalDate from, LocalDate to) implements Serializable {
  public DateRange {
    if (to.isBefore(from)) {
      throw new RefusedException(
          "The range from " + from + " to " + to + " ends before it starts.", "Swap the two.");
    }
    if (from.isBefore(BusinessCalendar.FIRST.plusYears(2))
        || to.isAfter(BusinessCalendar.LAST.minusYears(2))) {
      throw new RefusedException(
          "The range from " + from + " to " + to + " is outside the calendar.", "Check the years.");
    }
  }

  public static DateRange of(LocalDate date) {
    return new DateRange(date, date);
  }

  @Override
  public String toString() {
    return from.equals(to) ? "on " + from : "from " + from + " to " + to;
  }
}
