package co.baluarte.internal.method.market;

import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;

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
 */
public record Quotes(
    String instrument,
    int[] days,
    double[] closes,
    double[] volumes,
    NavigableMap<Integer, OptionTerms> optionTerms,
    List<String> files,
    int[] fileOf,
    int[] lineOf)
    implements Serializable {
  /** Fractions a year, each NaN when not given. */
  public record OptionTerms(double volatility, double rate, double dividendYield)
      implements Serializable {}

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
