package co.baluarte.internal.input.table;

import co.baluarte.internal.input.price.NegativeFigure;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;

/**
 * Makes price rows: one for a record, one for each series of a wide record, or one for each day on
 * which a record is valid.
 */
final class PriceRule implements RowRule {
  record ValidityOutOfRange(LocalDate first, int longest) implements Refusal {}

  private static final int LONGEST_VALIDITY_DAYS = 31;

  private final RecordCells fields;
  private final List<Layout.Series> series;
  private final double[] closes;
  private final double[] volumes;
  private final boolean optionTerms;

  PriceRule(RecordCells fields, List<Layout.Series> series) {
    this.fields = fields;
    this.series = series;
    closes = new double[series.size()];
    volumes = new double[series.size()];
    optionTerms =
        fields.has(Column.VOLATILITY) || fields.has(Column.RATE) || fields.has(Column.YIELD);
  }

  @Override
  public void read(Consumer<Object> rows) {
    // A vendor's formula stands in the first date's cell, and fails where its add-in is missing.
    String date = fields.holdsDate(Column.DATE) ? "" : fields.text(Column.DATE);
    if (date.startsWith("#") && fields.skipsFailedQuote(date)) {
      return;
    }
    LocalDate first = fields.date(Column.DATE);
    long moreDays = fields.has(Column.VALID_TO) ? moreDays(first) : 0;
    if (series.isEmpty()) {
      readOne(first, moreDays, rows);
    } else {
      readWide(first, moreDays, rows);
    }
  }

  private void readOne(LocalDate first, long moreDays, Consumer<Object> rows) {
    String instrument = fields.ticker(Column.INSTRUMENT);
    double close = notNegative(Column.CLOSE, fields.place(Column.CLOSE));
    double volume = notNegative(Column.VOLUME, fields.place(Column.VOLUME));
    double volatility =
        optionTerms ? notNegative(Column.VOLATILITY, fields.place(Column.VOLATILITY)) : Double.NaN;
    double rate = optionTerms ? fields.optionalNumber(Column.RATE) : Double.NaN;
    double dividendYield = optionTerms ? fields.optionalNumber(Column.YIELD) : Double.NaN;
    if (Double.isNaN(close)) {
      fields.requireCell(Column.CLOSE);
    }
    for (long day = 0; day <= moreDays && fields.isSound(); day++) {
      LocalDate date = first.plusDays(day);
      rows.accept(
          new PriceRow(
              date, instrument, close, volume, volatility, rate, dividendYield, fields.origin()));
    }
  }

  private void readWide(LocalDate first, long moreDays, Consumer<Object> rows) {
    for (int at = 0; at < closes.length; at++) {
      closes[at] = notNegative(Column.CLOSE, series.get(at).close());
      volumes[at] =
          series.get(at).volume() < 0
              ? Double.NaN
              : notNegative(Column.VOLUME, series.get(at).volume());
    }
    Origin origin = fields.origin();
    for (long day = 0; day <= moreDays && fields.isSound(); day++) {
      LocalDate date = first.plusDays(day);
      for (int at = 0; at < closes.length; at++) {
        if (!Double.isNaN(closes[at])) {
          rows.accept(wideRow(date, at, origin));
        }
      }
    }
  }

  private PriceRow wideRow(LocalDate date, int at, Origin origin) {
    String instrument = series.get(at).instrument();
    double none = Double.NaN;
    return new PriceRow(date, instrument, closes[at], volumes[at], none, none, none, origin);
  }

  private long moreDays(LocalDate first) {
    LocalDate last = fields.optionalDate(Column.VALID_TO);
    long days = last == null || !fields.isSound() ? 0 : ChronoUnit.DAYS.between(first, last);
    if (days < 0 || days > LONGEST_VALIDITY_DAYS) {
      fields.refuse(Column.VALID_TO, new ValidityOutOfRange(first, LONGEST_VALIDITY_DAYS));
    }
    return days;
  }

  private double notNegative(Column column, int place) {
    double value = fields.numberAt(column, place);
    if (value < 0) {
      fields.refuseAt(column, place, new NegativeFigure(column.code()));
    }
    return value;
  }
}
