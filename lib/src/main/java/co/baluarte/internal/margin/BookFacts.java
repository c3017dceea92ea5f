package co.baluarte.internal.margin;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.book.Contracts;
import co.baluarte.internal.book.DayCensus;
import co.baluarte.internal.book.Holding;
import co.baluarte.internal.book.Members;
import co.baluarte.internal.conf.Settings;
import co.baluarte.internal.input.Segment;
import co.baluarte.internal.market.Prices;
import co.baluarte.internal.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.Optional;

/** Everything about a book but its positions: what the driver plans a run from. */
public record BookFacts(
    NavigableMap<LocalDate, DayCensus> census,
    Contracts contracts,
    Members members,
    Prices prices,
    Rulebook rulebook,
    Settings settings) {
  public DayCensus census(LocalDate date) {
    return requireNonNull(census.get(date), date::toString);
  }

  /** The business day before a date, if the positions hold it. */
  public Optional<LocalDate> previous(LocalDate date) {
    return Optional.of(prices.calendar().shift(date, -1)).filter(census::containsKey);
  }

  /** The segment of a holding: derivatives if it is among the contracts. */
  public Segment segmentOf(Holding holding) {
    return contracts.lists(holding.instrument()) ? Segment.DERIVATIVES : Segment.EQUITIES;
  }
}
