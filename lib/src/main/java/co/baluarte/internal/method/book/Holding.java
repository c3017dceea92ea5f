package co.baluarte.internal.method.book;

import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.PositionRow;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** What a position is in: an instrument and, for shares, a market and a settlement date. */
public record Holding(String instrument, Market market, @Nullable LocalDate settlementDate)
    implements Serializable, Comparable<Holding> {
  private static final Comparator<Holding> ORDER =
      Comparator.comparing(Holding::instrument)
          .thenComparing(Holding::market)
          .thenComparing(Holding::settlementDate, Comparator.nullsFirst(Comparator.naturalOrder()));

  public static Holding of(PositionRow row) {
    return new Holding(row.instrument(), row.market(), row.settlementDate());
  }

  public static Holding of(String instrument) {
    return new Holding(instrument, Market.CASH, null);
  }

  @Override
  public int compareTo(Holding other) {
    return ORDER.compare(this, other);
  }
}
