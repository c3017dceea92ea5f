package co.baluarte.internal.input.cell;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as it was typed, before the order of its parts is known. Each reading is null where it is
 * no date.
 *
 * @param ordered whether its meaning hangs on an order, as that of 03/04/2024 does and 2024-04-03
 *     does not
 */
public record DateText(
    @Nullable LocalDate dayFirst,
    @Nullable LocalDate monthFirst,
    @Nullable LocalDate yearFirst,
    boolean ordered) {
  /** The epoch day of 1899-12-30, from which spreadsheets count. */
  public static final int SERIAL_ORIGIN_1900 = -25569;

  /** The epoch day of 1904-01-01, from which old Macintosh workbooks count. */
  public static final int SERIAL_ORIGIN_1904 = -24107;

  private static final DateText NONE = new DateText(null, null, null, false);
  private static final int FIRST_YEAR = 1950;
  private static final int LAST_YEAR = 2199;
  private static final Pattern TIME =
      Pattern.compile(
          "(?:t|,? +)\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)? ?(?:[ap]\\.? ?m\\.?)?"
              + " ?(?:z|utc|cot|[+-]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern WEEKDAY =
      Pattern.compile(
          "^(?:(?:lunes|martes|miercoles|jueves|viernes|sabado|domingo|[a-z]{3,6}day|lun|mie|jue|vie|sab|dom|mon|tue|wed|thu|fri|sat|sun)\\.?,?"
              + " |mar\\.?,? (?=\\d+\\D+[a-z]{3}|\\d+/))");
  private static final Pattern SERIAL = Pattern.compile("(\\d{5}|\\d{8})(?:[.,]\\d+)?");

  /**
   * 14032024, or 1032024 once a spreadsheet has dropped the zero. No month is 19 or 20, so 20240314
   * never matches.
   */
  private static final Pattern RUN_TOGETHER =
      Pattern.compile("(\\d{1,2})(\\d\\d)((?:19|20)\\d\\d)");

  private static final Pattern MONTH_ALONE =
      Pattern.compile(
          "(19|20)\\d\\d[-/.m ]?(0?[1-9]|1[0-2])|(0?[1-9]|1[0-2])[-/."
              + " ](19|20)\\d\\d|([a-z]{3,10})(?: del? |[-/. ]+)(\\d\\d){1,2}");
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,4})([-/. ])(\\d{1,2})\\2(\\d{1,4})");
  private static final Pattern MONTH_SECOND =
      Pattern.compile("(\\d{1,4})(?: de |[-/. ]*)([a-z]{3,10})(?: del? |[-/., ]*)(\\d{1,4})");
  private static final Pattern MONTH_FIRST =
      Pattern.compile(
          "([a-z]{3,10})[-/. ]+(\\d{1,2})(?:st|nd|rd|th)?(?: del? |[-/., ]+)(\\d{2,4})");
  private static final List<String> MONTHS =
      List.of(
          "enero",
          "febrero",
          "marzo",
          "abril",
          "mayo",
          "junio",
          "julio",
          "agosto",
          "septiembre",
          "octubre",
          "noviembre",
          "diciembre",
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");

  public static DateText of(String text) {
    if (text.length() > 80) {
      return NONE;
    }
    String date = WEEKDAY.matcher(TIME.matcher(Text.fold(text)).replaceFirst("")).replaceFirst("");
    Matcher parts = NUMBERS.matcher(date);
    if (parts.matches()) {
      return ofNumbers(parts.group(1), parts.group(3), parts.group(4), parts.group(2));
    }
    if (parts.usePattern(RUN_TOGETHER).matches()) {
      return ofNumbers(parts.group(1), parts.group(2), parts.group(3), "");
    }
    if (parts.usePattern(SERIAL).matches()) {
      return certain(ofNumber(Integer.parseInt(parts.group(1)), SERIAL_ORIGIN_1900));
    }
    if (parts.usePattern(MONTH_SECOND).matches()) {
      boolean yearLeads = parts.group(1).length() == 4;
      return certain(
          date(
              parts.group(yearLeads ? 1 : 3),
              month(parts.group(2)),
              parts.group(yearLeads ? 3 : 1)));
    }
    return parts.usePattern(MONTH_FIRST).matches()
        ? certain(date(parts.group(3), month(parts.group(1)), parts.group(2)))
        : NONE;
  }

  /** Whether a text is a month with no day, like 2024-01 or ene-24. */
  public static boolean isMonth(String text) {
    Matcher month = MONTH_ALONE.matcher(Text.fold(text));
    return month.matches()
        && !of(text).isDate()
        && (month.group(5) == null || month(month.group(5)) > 0);
  }

  /** The date of a spreadsheet's day count, like 44804, or of 20220831; null if it is neither. */
  public static @Nullable LocalDate ofNumber(double number, int serialOrigin) {
    if (number >= 20_000 && number < 100_000) {
      return LocalDate.ofEpochDay((long) number + serialOrigin);
    }
    int digits = (int) number;
    return digits == number ? date(digits / 10_000, digits / 100 % 100, digits % 100) : null;
  }

  /**
   * An instant's date in Bogotá, unless it is a midnight between Greenwich and there, which stands
   * for a whole day.
   */
  public static LocalDate ofInstant(long epochSecond) {
    long behindUtc = 5 * 3600;
    boolean midnight = epochSecond % 3600 == 0 && Math.floorMod(epochSecond, 86_400) <= behindUtc;
    return LocalDate.ofEpochDay(
        Math.floorDiv(midnight ? epochSecond : epochSecond - behindUtc, 86_400));
  }

  /** Whether a date could be meant: a typed 22 or 20222 for the year could not. */
  public static boolean isPlausible(LocalDate date) {
    return date.getYear() >= FIRST_YEAR && date.getYear() <= LAST_YEAR;
  }

  /** The date under a file's order, or with none settled the only date it can be; else null. */
  public @Nullable LocalDate in(@Nullable DateOrder order) {
    if (!ordered) {
      return yearFirst;
    }
    if (order == null) {
      return isAmbiguous() ? null : any();
    }
    return switch (order) {
      case DMY -> dayFirst;
      case MDY -> monthFirst;
      case YMD -> yearFirst;
    };
  }

  public boolean isDate() {
    return any() != null;
  }

  public boolean isAmbiguous() {
    LocalDate one = any();
    return (monthFirst != null && !monthFirst.equals(one))
        || (yearFirst != null && !yearFirst.equals(one));
  }

  private @Nullable LocalDate any() {
    if (dayFirst != null) {
      return dayFirst;
    }
    return monthFirst != null ? monthFirst : yearFirst;
  }

  private static DateText ofNumbers(String first, String second, String third, String separator) {
    int middle = Integer.parseInt(second);
    if (first.length() > 2) {
      return certain(date(first, middle, third));
    }
    // 22-08-31 may be a shortened ISO date. With slashes or points, people put the year last.
    LocalDate yearFirst =
        separator.equals("-") && third.length() == 2 ? date(first, middle, third) : null;
    return new DateText(
        date(third, middle, first), date(third, Integer.parseInt(first), second), yearFirst, true);
  }

  private static DateText certain(@Nullable LocalDate date) {
    return new DateText(null, null, date, false);
  }

  private static int month(String name) {
    for (int month = 0; month < MONTHS.size(); month++) {
      if (MONTHS.get(month).startsWith(name)) {
        return month % 12 + 1;
      }
    }
    return "setiembre".startsWith(name) ? 9 : 0;
  }

  private static @Nullable LocalDate date(String year, int month, String day) {
    int number = Integer.parseInt(year);
    if (year.length() == 2) {
      number += number < 70 ? 2000 : 1900;
    }
    return date(number, month, Integer.parseInt(day));
  }

  private static @Nullable LocalDate date(int year, int month, int day) {
    boolean exists =
        year >= FIRST_YEAR
            && year <= LAST_YEAR
            && month >= 1
            && month <= 12
            && YearMonth.of(year, month).isValidDay(day);
    return exists ? LocalDate.of(year, month, day) : null;
  }
}
