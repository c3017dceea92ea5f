package co.baluarte.internal.input.cell;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Decimals;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** A record whose cells are objects: a workbook's row, a DataFrame's, or a copy of any other. */
public class ObjectCells implements Cells {
  /** A fraction shown as a percentage. */
  public record Percent(double fraction) {}

  /** A whole number shown with leading zeros, like account 007. */
  public record Padded(double value, String shown) {}

  private @Nullable Object[] values = new Object[0];
  private long line;

  /** Makes this the record of {@code cells}, each a String, a Number, a date or null. */
  public final ObjectCells set(@Nullable Object[] cells, long row) {
    values = cells;
    line = row;
    return this;
  }

  /** A copy that outlives the cursor's next move. */
  public static Cells copyOf(Cells record) {
    @Nullable Object[] cells = new Object[record.size()];
    for (int column = 0; column < cells.length; column++) {
      cells[column] =
          switch (record.type(column)) {
            case BLANK -> null;
            case TEXT -> record.text(column);
            case NUMBER, PERCENT -> record.plainNumber(column, '.');
            case DATE -> record.date(column);
          };
    }
    return new ObjectCells().set(cells, record.line());
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public Type type(int column) {
    Object value = value(column);
    if (value instanceof Number || value instanceof Padded) {
      return Type.NUMBER;
    }
    if (value instanceof Percent) {
      return Type.PERCENT;
    }
    if (asDate(value) != null) {
      return Type.DATE;
    }
    return text(column).isEmpty() ? Type.BLANK : Type.TEXT;
  }

  @Override
  public String text(int column) {
    Object value = value(column);
    if (value == null) {
      return "";
    }
    if (value instanceof String text) {
      return Text.clean(text);
    }
    if (value instanceof Padded padded) {
      return padded.shown();
    }
    if (value instanceof BigDecimal decimal && Math.abs(decimal.scale()) < 400) {
      return decimal.stripTrailingZeros().toPlainString();
    }
    if (value instanceof Double || value instanceof Float || value instanceof Percent) {
      return Decimals.plain(plainNumber(column, '.'));
    }
    LocalDate date = asDate(value);
    return date != null ? date.toString() : Text.clean(value.toString());
  }

  @Override
  public double plainNumber(int column, char decimal) {
    Object value = value(column);
    if (value instanceof Float single) {
      return Numeral.widen(single);
    }
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof Percent percent) {
      return percent.fraction();
    }
    return value instanceof Padded padded ? padded.value() : Double.NaN;
  }

  @Override
  public LocalDate date(int column) {
    return requireNonNull(asDate(value(column)));
  }

  private @Nullable Object value(int column) {
    Object value = column < values.length ? values[column] : null;
    // NaN is how pandas and Spark jobs often mark a missing number.
    return (value instanceof Double || value instanceof Float)
            && Double.isNaN(((Number) value).doubleValue())
        ? null
        : value;
  }

  private static @Nullable LocalDate asDate(@Nullable Object value) {
    if (value instanceof LocalDate date) {
      return date;
    }
    if (value instanceof java.sql.Date date) {
      return date.toLocalDate();
    }
    if (value instanceof LocalDateTime time) {
      return time.toLocalDate();
    }
    if (value instanceof Timestamp time) {
      return time.toLocalDateTime().toLocalDate();
    }
    return value instanceof Instant instant ? DateText.ofInstant(instant.getEpochSecond()) : null;
  }
}
