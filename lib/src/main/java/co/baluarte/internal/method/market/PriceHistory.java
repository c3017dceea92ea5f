package co.baluarte.internal.method.market;

import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One instrument's closes on every business day, carried over gaps and across corporate events. */
public final class PriceHistory implements Serializable {
  /** A close older than this many business days is stale. */
  public static final int FRESH_DAYS = 5;

  /** The business days over which a share's usual volume is taken (assumption). */
  public static final int VOLUME_DAYS = 60;

  private final Quotes quotes;
  private final int[] closeEntries;
  private final int[] closeDays;
  private final List<EventRow> events;
  private final int[] eventDays;
  private final double[] eventFactors;

  /** The days of the events that change what one share is, and so of all but the dividends. */
  private final int[] splitDays;

  public PriceHistory(Quotes quotes, List<EventRow> events, BusinessCalendar calendar) {
    this.quotes = quotes;
    int[] entries = new int[quotes.days().length];
    int count = 0;
    for (int entry = 0; entry < entries.length; entry++) {
      if (quotes.closes()[entry] > 0) {
        entries[count++] = entry;
      }
    }
    closeEntries = Arrays.copyOf(entries, count);
    closeDays =
        count == entries.length
            ? quotes.days()
            : Arrays.stream(closeEntries).map(entry -> quotes.days()[entry]).toArray();
    this.events = events.stream().sorted(Comparator.comparing(EventRow::date)).toList();
    eventDays =
        this.events.stream().mapToInt(event -> calendar.dayOnOrAfter(event.date())).toArray();
    splitDays =
        IntStream.range(0, eventDays.length)
            .filter(event -> !this.events.get(event).isDividend())
            .map(event -> eventDays[event])
            .toArray();
    eventFactors = this.events.stream().mapToDouble(EventRow::factor).toArray();
    // In order of date, since a carried close takes in the dividends before it.
    for (int event = 0; event < eventDays.length; event++) {
      if (this.events.get(event).isDividend()) {
        double before = close(eventDays[event] - 1);
        eventFactors[event] = before > 0 ? 1 - this.events.get(event).dividend() / before : 1;
      }
    }
  }

  /** The history of an instrument that has no rows. */
  public static PriceHistory none(String instrument, BusinessCalendar calendar) {
    return new PriceHistory(Quotes.of(instrument, List.of(), calendar), List.of(), calendar);
  }

  /** The same history on the days of {@link BusinessCalendar#ofBonds}. */
  PriceHistory onBondDays(BusinessCalendar calendar) {
    return new PriceHistory(quotes.onBondDays(calendar), events, calendar.ofBonds());
  }

  public String instrument() {
    return quotes.instrument();
  }

  public Quotes quotes() {
    return quotes;
  }

  /** In order of date. */
  public List<EventRow> events() {
    return events;
  }

  /** The first day with a close; {@code Integer.MAX_VALUE} if there is none. */
  public int firstDay() {
    return closeDays.length == 0 ? Integer.MAX_VALUE : closeDays[0];
  }

  /** The last day with a close; -1 if there is none. */
  public int lastDay() {
    return closeDays.length == 0 ? -1 : closeDays[closeDays.length - 1];
  }

  public boolean hasClose(int day) {
    return firstDay() <= day;
  }

  /** The day of the latest close on or before {@code day}; -1 if there is none. */
  public int closeDay(int day) {
    return hasClose(day) ? closeDays[floor(closeDays, day)] : -1;
  }

  /** The days that have a close, up to and including {@code day}. */
  public int[] closeDaysUpTo(int day) {
    return Arrays.copyOf(closeDays, floor(closeDays, day) + 1);
  }

  /** The closes on the days of {@link #closeDaysUpTo}. */
  public double[] closesUpTo(int day) {
    double[] closes = new double[floor(closeDays, day) + 1];
    Arrays.setAll(closes, close -> quotes.closes()[closeEntries[close]]);
    return closes;
  }

  /** The number of days with a close from one day to another, both included. */
  public int closesBetween(int from, int to) {
    return floor(closeDays, to) - floor(closeDays, from - 1);
  }

  /** Where the close in force on a day was read. */
  public Origin origin(int day) {
    return hasClose(day) ? quotes.origin(closeEntries[floor(closeDays, day)]) : Origin.NOWHERE;
  }

  /** The last close up to a day x the factors of the events since (assumption); NaN if none. */
  public double close(int day) {
    return hasClose(day) ? carried(floor(closeDays, day), day) : Double.NaN;
  }

  /** The closes of the days {@code from} to {@code to}, both included; NaN before the first. */
  public double[] closes(int from, int to) {
    double[] closes = new double[Math.max(0, to - from + 1)];
    int latest = floor(closeDays, from);
    for (int day = from; day <= to; day++) {
      if (latest + 1 < closeDays.length && closeDays[latest + 1] == day) {
        latest++;
      }
      closes[day - from] = latest < 0 ? Double.NaN : carried(latest, day);
    }
    return closes;
  }

  /**
   * close(to) / (close(from) x the factors of the events between) - 1: a fraction, positive for a
   * rise (assumption). NaN with no close at the start.
   */
  public double move(int from, int to) {
    return close(to) / (close(from) * eventFactor(from, to)) - 1;
  }

  /** One of its events' new price over the old. A dividend's is 1 - amount / the previous close. */
  public double factorOf(EventRow event) {
    return eventFactors[events.indexOf(event)];
  }

  /** The product of the factors of the events after one day, up to and including another. */
  public double eventFactor(int after, int upTo) {
    return factor(after, upTo, true);
  }

  /** The same without the dividends, which change no contract and no count of shares. */
  public double splitFactor(int after, int upTo) {
    return factor(after, upTo, false);
  }

  private double factor(int after, int upTo, boolean withDividends) {
    double factor = 1;
    for (int event = 0; event < eventDays.length; event++) {
      if (eventDays[event] > after
          && eventDays[event] <= upTo
          && (withDividends || !events.get(event).isDividend())) {
        factor *= eventFactors[event];
      }
    }
    return factor;
  }

  /** The day of the last event on or before a day that is not a dividend; -1 if there is none. */
  public int lastSplitDay(int day) {
    int split = floor(splitDays, day);
    return split < 0 ? -1 : splitDays[split];
  }

  /** Whether any row up to a day gives a volume. */
  public boolean hasVolume(int day) {
    for (int entry = floor(quotes.days(), day); entry >= 0; entry--) {
      if (!Double.isNaN(quotes.volumes()[entry])) {
        return true;
      }
    }
    return false;
  }

  /** Whether a day of a range has a close but no volume, and so traded an unknown amount. */
  public boolean hasCloseWithoutVolume(int from, int to) {
    return IntStream.rangeClosed(floor(closeDays, from - 1) + 1, floor(closeDays, to))
        .anyMatch(close -> Double.isNaN(quotes.volumes()[closeEntries[close]]));
  }

  /** Shares traded / business days, both ends included: an idle day counts as 0 (assumption). */
  public double meanVolume(int from, int to) {
    return meanTraded(from, to, false);
  }

  /**
   * The first day of the window for the usual volume: {@link #VOLUME_DAYS} before {@code day}, or
   * the last split if that is later.
   */
  public int firstVolumeDay(int day) {
    return Math.max(day - VOLUME_DAYS, lastSplitDay(day));
  }

  /**
   * The mean daily volume in shares, over the window that ends the day before {@code day}; NaN with
   * no volumes.
   */
  public double usualVolume(int day) {
    int from = firstVolumeDay(day);
    return from >= day || !hasVolume(day - 1) ? Double.NaN : meanVolume(from, day - 1);
  }

  /** Mean pesos traded a day, as volume times close, both ends included. */
  public double meanTradedValue(int from, int to) {
    return meanTraded(from, to, true);
  }

  private double meanTraded(int from, int to, boolean inPesos) {
    double sum = 0;
    for (int entry = floor(quotes.days(), from - 1) + 1;
        entry <= floor(quotes.days(), to);
        entry++) {
      double traded = quotes.volumes()[entry] * (inPesos ? close(quotes.days()[entry]) : 1);
      sum += Double.isNaN(traded) ? 0 : traded;
    }
    return sum / (to - from + 1);
  }

  private double carried(int close, int day) {
    return quotes.closes()[closeEntries[close]] * eventFactor(closeDays[close], day);
  }

  private static int floor(int[] ascending, int value) {
    int found = Arrays.binarySearch(ascending, value);
    return found >= 0 ? found : -found - 2;
  }
}
