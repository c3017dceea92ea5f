package co.baluarte.internal.input.price;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Curves;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.PriceRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sorts price rows by instrument. It is quickest when they come series by series, as most files
 * have them.
 */
public final class QuoteGatherer implements Consumer<PriceRow> {
  private final Map<String, QuoteRows> byInstrument = new HashMap<>();
  private @Nullable QuoteRows current;
  private int rowsInARow;

  @Override
  public void accept(PriceRow row) {
    QuoteRows rows = current;
    if (rows == null || !rows.instrument().equals(row.instrument())) {
      // A series is likely to be as long as the one before it.
      rows =
          byInstrument.computeIfAbsent(row.instrument(), name -> new QuoteRows(name, rowsInARow));
      current = rows;
      rowsInARow = 0;
    }
    rowsInARow++;
    rows.add(row);
  }

  /** Builds every price history at once, from rows that fit in memory. */
  public static Prices toPrices(
      List<PriceRow> rows,
      Events events,
      Curves curves,
      PriceSources sources,
      BusinessCalendar calendar,
      Diagnosis diagnosis) {
    Map<String, QuoteRows> byInstrument = new TreeMap<>();
    rows.forEach(row -> byInstrument.computeIfAbsent(row.instrument(), QuoteRows::new).add(row));
    List<PriceHistory> all =
        byInstrument.values().stream()
            .map(
                own ->
                    events.history(own.toQuotes(calendar, sources, diagnosis), calendar, diagnosis))
            .toList();
    int first = all.stream().mapToInt(PriceHistory::firstDay).min().orElse(Integer.MAX_VALUE);
    return new Prices(calendar, all, byInstrument.keySet(), first, curves);
  }

  public Map<String, QuoteRows> byInstrument() {
    return byInstrument;
  }
}
