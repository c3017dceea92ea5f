package co.baluarte.internal.method.market;

import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What the inputs say of one instrument: one entry for each business day that has a row, in order.
 *
 * @param days business-day numbers of the {@link BusinessCalendar}, ascending
 * @param closes positive, or NaN on a day with no close
 * @param volumes shares traded, or NaN when not given
 * @param optionTerms the rows that give a volatility, rate or yield, by day number
 * @param files the files that the entries came from
 * @param fileOf for each entry, its place in {@code files}
 * @param lineOf for each entry, its line in that file
 * @param whileSharesClosed the rows of days on which only shares were closed, which are no entries
 */
public record Quotes(
    String instrument,
    int[] days,
    double[] closes,
    double[] volumes,
    NavigableMap<Integer, OptionTerms> optionTerms,
    List<String> files,
    int[] fileOf,
    int[] lineOf,
    List<PriceRow> whileSharesClosed)
    implements Serializable {
  /** Fractions a year, each NaN when not given. */
  public record OptionTerms(double volatility, double rate, double dividendYield)
      implements Serializable {}

  private static final OptionTerms NO_TERMS = new OptionTerms(Double.NaN, Double.NaN, Double.NaN);

  /** Takes one row for each date, in order. Those of days on which nothing traded are dropped. */
  public static Quotes of(String instrument, List<PriceRow> all, BusinessCalendar calendar) {
    List<PriceRow> rows = all.stream().filter(row -> calendar.isBusinessDay(row.date())).toList();
    int[] days = rows.stream().mapToInt(row -> calendar.dayOnOrBefore(row.date())).toArray();

    NavigableMap<Integer, OptionTerms> terms = new TreeMap<>();
    for (int entry = 0; entry < days.length; entry++) {
      PriceRow row = rows.get(entry);
      OptionTerms given = new OptionTerms(row.volatility(), row.rate(), row.dividendYield());
      if (!given.equals(NO_TERMS)) {
        terms.put(days[entry], given);
      }
    }

    List<String> files = rows.stream().map(row -> row.origin().file()).distinct().sorted().toList();
    return new Quotes(
        instrument,
        days,
        rows.stream().mapToDouble(PriceRow::close).toArray(),
        rows.stream().mapToDouble(PriceRow::volume).toArray(),
        terms,
        files,
        rows.stream()
            .mapToInt(row -> Collections.binarySearch(files, row.origin().file()))
            .toArray(),
        rows.stream().mapToInt(row -> (int) row.origin().line()).toArray(),
        all.stream().filter(row -> calendar.isClosedToSharesAlone(row.date())).toList());
  }

  /**
   * The same quotes, with an entry for each day of {@link BusinessCalendar#ofBonds} that has a row.
   */
  Quotes onBondDays(BusinessCalendar calendar) {
    List<PriceRow> rows = new ArrayList<>(whileSharesClosed);
    for (int entry = 0; entry < days.length; entry++) {
      OptionTerms terms = optionTerms.getOrDefault(days[entry], NO_TERMS);
      rows.add(
          new PriceRow(
              calendar.date(days[entry]),
              instrument,
              closes[entry],
              volumes[entry],
              terms.volatility(),
              terms.rate(),
              terms.dividendYield(),
              origin(entry)));
    }
    rows.sort(Comparator.comparing(PriceRow::date));
    return of(instrument, rows, calendar.ofBonds());
  }

  public Origin origin(int entry) {
    return new Origin(files.get(fileOf[entry]), lineOf[entry]);
  }

  /** The file and line of the last row on or before a day. */
  public Origin originOn(int day) {
    int found = Arrays.binarySearch(days, day);
    int entry = found >= 0 ? found : -found - 2;
    return entry < 0 ? Origin.NOWHERE : origin(entry);
  }
}
