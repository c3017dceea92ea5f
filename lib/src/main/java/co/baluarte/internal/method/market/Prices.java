package co.baluarte.internal.method.market;

import co.baluarte.internal.method.model.Product;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The price histories that a run uses, by instrument, and the curves. */
public final class Prices implements Serializable {
  private final BusinessCalendar calendar;
  private final Map<String, PriceHistory> histories = new HashMap<>();
  private final Set<String> instruments;
  private final Curves curves;
  private final int firstDay;

  /** Built when it is first asked for, wherever that is. */
  private transient volatile @Nullable Prices onBondDays;

  /**
   * Holds the histories in use, which may be only some of those in the price input.
   *
   * @param instruments every instrument in the price input, in use or not
   * @param firstDay the first day on which any of them has a close
   */
  public Prices(
      BusinessCalendar calendar,
      Collection<PriceHistory> inUse,
      Set<String> instruments,
      int firstDay,
      Curves curves) {
    this.calendar = calendar;
    inUse.forEach(history -> histories.put(history.instrument(), history));
    this.instruments = Set.copyOf(instruments);
    this.curves = curves;
    this.firstDay = Math.min(firstDay, curves.firstDay());
  }

  public BusinessCalendar calendar() {
    return calendar;
  }

  /**
   * The prices on the days that a product's market counts. Their day numbers are those of their own
   * {@link #calendar}.
   */
  public Prices ofMarket(Product product) {
    return product.family().tradesWithBonds() ? onBondDays() : this;
  }

  /** The same prices on the days of {@link BusinessCalendar#ofBonds}. */
  public Prices onBondDays() {
    BusinessCalendar days = calendar.ofBonds();
    Prices built = days.equals(calendar) ? this : onBondDays;
    if (built == null) {
      built =
          new Prices(
              days,
              histories.values().stream().map(history -> history.onBondDays(calendar)).toList(),
              instruments,
              days.renumber(firstDay, calendar),
              curves.onBondDays());
      onBondDays = built;
    }
    return built;
  }

  /** An instrument's history, which is empty if it has no rows. */
  public PriceHistory history(String instrument) {
    PriceHistory history = histories.get(instrument);
    return history == null ? PriceHistory.none(instrument, calendar) : history;
  }

  public Set<String> instruments() {
    return instruments;
  }

  /** Whether it holds the history of each of some instruments that the price input has. */
  public boolean holdsAll(Collection<String> names) {
    return names.stream().filter(instruments::contains).allMatch(histories::containsKey);
  }

  /** A copy with the curves and only one history, which is cheaper to send to every task. */
  public Prices only(String instrument) {
    return new Prices(calendar, List.of(history(instrument)), Set.of(instrument), firstDay, curves);
  }

  /** The same, with the histories that others of the same input hold. */
  public Prices with(Prices more) {
    return new Prices(
        calendar,
        Stream.concat(histories.values().stream(), more.histories.values().stream()).toList(),
        instruments,
        firstDay,
        curves);
  }

  public Curves curves() {
    return curves;
  }

  /** The first day with any close or rate. */
  public int firstDay() {
    return firstDay;
  }
}
