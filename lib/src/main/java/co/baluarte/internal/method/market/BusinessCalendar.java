package co.baluarte.internal.method.market;

import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.ManagerParameters;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Year;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Colombia's business days, numbered from 0 so that day arithmetic is integer arithmetic.
 *
 * <p>A business day is Monday to Friday, less public holidays, the last weekday of each year and
 * the closures in {@code conf/closures.csv} (assumption, which gives the days on which COLCAP
 * closed).
 */
public final class BusinessCalendar implements Serializable {
  record OutsideCalendar(LocalDate first, LocalDate last) implements Refusal {}

  public static final LocalDate FIRST = LocalDate.of(1985, 1, 1);
  public static final LocalDate LAST = LocalDate.of(2069, 12, 31);

  private static final int FIRST_EPOCH_DAY = (int) FIRST.toEpochDay();

  /**
   * Why a date is not a business day. The cause is 0 for a weekend, 1 for a holiday, 2 for the
   * year's last weekday and 3 for a closure.
   */
  public record ClosedBecause(LocalDate date, int cause) implements Message {}

  private final int[] epochDays;

  /** For each calendar day from the first, what a binary search of {@code epochDays} would give. */
  private final short[] searches;

  /** Null if no day was closed to shares alone. */
  private final @Nullable BusinessCalendar ofBonds;

  /**
   * The dates in {@code closed} and {@code open} override the usual rule. Those in {@code
   * closedToShares} are no business days either, but bonds and the dollar traded on them.
   */
  public BusinessCalendar(
      Set<LocalDate> closed, Set<LocalDate> open, Set<LocalDate> closedToShares) {
    this(openDays(closed, open), closedToShares);
  }

  private BusinessCalendar(int[] openDays, Set<LocalDate> closedToShares) {
    Set<Long> leftOut =
        closedToShares.stream().map(LocalDate::toEpochDay).collect(Collectors.toSet());
    epochDays = Arrays.stream(openDays).filter(day -> !leftOut.contains((long) day)).toArray();
    ofBonds = epochDays.length == openDays.length ? null : new BusinessCalendar(openDays, Set.of());

    searches = new short[(int) LAST.toEpochDay() - FIRST_EPOCH_DAY + 1];
    for (int offset = 0; offset < searches.length; offset++) {
      searches[offset] = (short) Arrays.binarySearch(epochDays, FIRST_EPOCH_DAY + offset);
    }
  }

  private static int[] openDays(Set<LocalDate> closed, Set<LocalDate> open) {
    Set<LocalDate> off = new HashSet<>(closed);
    HolidayManager colombia = colombia();
    for (int year = FIRST.getYear(); year <= LAST.getYear(); year++) {
      off.addAll(holidays(colombia, year));
      off.add(lastWeekday(year));
    }
    return FIRST
        .datesUntil(LAST.plusDays(1))
        .filter(date -> open.contains(date) || !(isWeekend(date) || off.contains(date)))
        .mapToInt(date -> (int) date.toEpochDay())
        .toArray();
  }

  /**
   * The days on which bonds and the dollar traded: the business days, and those on which only
   * shares were closed. It numbers its days afresh.
   */
  public BusinessCalendar ofBonds() {
    return ofBonds == null ? this : ofBonds;
  }

  public boolean isClosedToSharesAlone(LocalDate date) {
    return !isBusinessDay(date) && ofBonds().isBusinessDay(date);
  }

  /** This calendar's number for a day of another: that of the same date, or of the day before. */
  public int renumber(int day, BusinessCalendar other) {
    return day < 0 || day >= other.size() ? day : dayOnOrBefore(other.date(day));
  }

  /** The number of a business day given as an epoch day; negative for any other day. */
  public int dayOf(long epochDay) {
    long offset = epochDay - FIRST_EPOCH_DAY;
    return offset < 0
        ? -1
        : offset >= searches.length ? -epochDays.length - 1 : searches[(int) offset];
  }

  /** How many business days it has. */
  public int size() {
    return epochDays.length;
  }

  public boolean isBusinessDay(LocalDate date) {
    return dayOf(date.toEpochDay()) >= 0;
  }

  /** The number of the last business day on or before a date; -1 before the calendar starts. */
  public int dayOnOrBefore(LocalDate date) {
    int found = dayOf(date.toEpochDay());
    return found >= 0 ? found : -found - 2;
  }

  /** The number of the first business day on or after a date. */
  public int dayOnOrAfter(LocalDate date) {
    int found = dayOf(date.toEpochDay());
    return found >= 0 ? found : -found - 1;
  }

  public LocalDate date(int day) {
    if (day < 0 || day >= epochDays.length) {
      throw new OutsideCalendar(FIRST, LAST).exception();
    }
    return LocalDate.ofEpochDay(epochDays[day]);
  }

  /** The business day {@code days} after the last one on or before {@code date}. */
  public LocalDate shift(LocalDate date, int days) {
    return date(dayOnOrBefore(date) + days);
  }

  /** The business days from one date to another, both included. */
  public List<LocalDate> between(LocalDate from, LocalDate to) {
    return IntStream.rangeClosed(dayOnOrAfter(from), dayOnOrBefore(to))
        .mapToObj(this::date)
        .toList();
  }

  /** Says why a date is not a business day. The date must not be one. */
  public static Message whyClosed(LocalDate date) {
    List<Boolean> causes =
        List.of(
            isWeekend(date),
            holidays(colombia(), date.getYear()).contains(date),
            date.equals(lastWeekday(date.getYear())),
            true);
    return new ClosedBecause(date, causes.indexOf(true));
  }

  private static HolidayManager colombia() {
    return HolidayManager.getInstance(ManagerParameters.create("co"));
  }

  private static Set<LocalDate> holidays(HolidayManager colombia, int year) {
    Set<LocalDate> holidays = new HashSet<>();
    colombia.getHolidays(Year.of(year)).forEach(holiday -> holidays.add(holiday.getDate()));
    if (year >= 2026) {
      // A holiday since 2026 that this version of the library does not know.
      holidays.add(LocalDate.of(year, 7, 9).with(TemporalAdjusters.nextOrSame(DayOfWeek.MONDAY)));
    }
    return holidays;
  }

  private static LocalDate lastWeekday(int year) {
    LocalDate date = LocalDate.of(year, 12, 31);
    while (isWeekend(date)) {
      date = date.minusDays(1);
    }
    return date;
  }

  private static boolean isWeekend(LocalDate date) {
    return date.getDayOfWeek() == DayOfWeek.SATURDAY || date.getDayOfWeek() == DayOfWeek.SUNDAY;
  }
}
