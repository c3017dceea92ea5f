package co.baluarte.internal.method.book;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.Optional;

/** Everything about a book except its position rows. A run is planned from this alone. */
public record BookOutline(
    NavigableMap<LocalDate, DayHoldings> heldByDate,
    Contracts contracts,
    Members members,
    Prices prices,
    Rulebook rulebook,
    Settings settings,
    HouseRecords house) {

  public Resources resourcesOn(LocalDate date) {
    return house.resourcesOn(date, members);
  }

  public DayHoldings heldOn(LocalDate date) {
    return requireNonNull(heldByDate.get(date), date::toString);
  }

  /** The business day before a date, if the positions hold it. */
  public Optional<LocalDate> previous(LocalDate date) {
    return Optional.of(prices.calendar().shift(date, -1)).filter(heldByDate::containsKey);
  }

  /** The segment of a holding: derivatives if it is among the contracts. */
  public Segment segmentOf(Holding holding) {
    return contracts.lists(holding.instrument()) ? Segment.DERIVATIVES : Segment.EQUITIES;
  }
}
