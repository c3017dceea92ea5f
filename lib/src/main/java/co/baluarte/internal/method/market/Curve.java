package co.baluarte.internal.method.market;

import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.Tenor;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One curve's rates on every business day. On a day with no rate, a tenor keeps its previous one.
 */
public final class Curve implements Serializable {
  private final CurveName name;
  private final List<Tenor> tenors;
  private final double[] years;
  private final int firstDay;
  private final int lastDay;

  /**
   * The rates by tenor, and then by business days since {@code firstDay}. NaN before a tenor's
   * first rate.
   */
  private final double[][] rates;

  /** For each tenor, the days on which it is quoted. */
  private final BitSet[] quoted;

  /** Takes this curve's rows of business days, one for a tenor and day. There may be none. */
  Curve(CurveName name, List<CurveRow> rows, BusinessCalendar calendar) {
    this.name = name;
    NavigableMap<Double, Tenor> byYears = new TreeMap<>();
    rows.forEach(row -> byYears.putIfAbsent(row.point().tenor().years(), row.point().tenor()));
    tenors = List.copyOf(byYears.values());
    years = tenors.stream().mapToDouble(Tenor::years).toArray();
    int[] days = rows.stream().mapToInt(row -> calendar.dayOnOrBefore(row.date())).toArray();
    firstDay = Arrays.stream(days).min().orElse(Integer.MAX_VALUE);
    lastDay = Arrays.stream(days).max().orElse(-1);
    rates = new double[years.length][rows.isEmpty() ? 0 : lastDay - firstDay + 1];
    quoted = Stream.generate(BitSet::new).limit(years.length).toArray(BitSet[]::new);
    for (int row = 0; row < days.length; row++) {
      int tenor = Arrays.binarySearch(years, rows.get(row).point().tenor().years());
      rates[tenor][days[row] - firstDay] = rows.get(row).rate();
      quoted[tenor].set(days[row]);
    }
    IntStream.range(0, years.length).forEach(this::carry);
  }

  private void carry(int tenor) {
    double latest = Double.NaN;
    for (int day = firstDay; day <= lastDay; day++) {
      latest = quoted[tenor].get(day) ? rates[tenor][day - firstDay] : latest;
      rates[tenor][day - firstDay] = latest;
    }
  }

  public CurveName name() {
    return name;
  }

  /** The tenors, shortest first. The other methods take an index into this list. */
  public List<Tenor> tenors() {
    return tenors;
  }

  /** The first day with a rate; {@code Integer.MAX_VALUE} if there is none. */
  public int firstDay() {
    return firstDay;
  }

  /** The last day with a rate; -1 if there is none. */
  public int lastDay() {
    return lastDay;
  }

  /** A tenor's last rate up to a day; NaN if none. */
  public double rate(int tenor, int day) {
    return day < firstDay ? Double.NaN : rates[tenor][Math.min(day, lastDay) - firstDay];
  }

  /** The day of a tenor's last rate up to a day; -1 if none. */
  public int rateDay(int tenor, int day) {
    return day < firstDay ? -1 : quoted[tenor].previousSetBit(day);
  }

  /** The days on which a tenor is quoted, up to and including {@code day}. */
  public int[] rateDaysUpTo(int tenor, int day) {
    return quoted[tenor].get(0, day + 1).stream().toArray();
  }

  /**
   * The number of days in a range on which a tenor is quoted, for the tenor that is quoted most
   * often.
   */
  public int quotedDays(int from, int to) {
    return Arrays.stream(quoted)
        .mapToInt(days -> days.get(Math.min(from, to + 1), to + 1).cardinality())
        .max()
        .orElse(0);
  }

  /**
   * The tenors on either side of a maturity in years, among those with a rate on a day. The curve
   * must have begun by that day.
   */
  public Bracket around(double wanted, int day) {
    return Bracket.around(wanted, years, tenor -> !Double.isNaN(rate(tenor, day)));
  }

  /**
   * rate(to) - rate(from) at a maturity in years, interpolated between the tenors that had a rate
   * on {@code from}.
   */
  public double change(double wanted, int from, int to) {
    return around(wanted, from).interpolate(tenor -> rate(tenor, to) - rate(tenor, from));
  }
}
