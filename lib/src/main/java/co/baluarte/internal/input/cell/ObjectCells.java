package co.baluarte.internal.input.cell;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Decimals;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A record whose cells are objects: a workbook's row, a DataFrame's, or a copy of any other. */
public class ObjectCells implements Cells {
  /** A fraction shown as a percentage. */
  public record Percent(double fraction) {}

  /** A number whose format says more than its digits do. Only some columns ask what it shows. */
  public record Styled(double value, Supplier<String> shown) {}

  private @Nullable Object[] values = new Object[0];
  private long line;

  /** Makes this the record of {@code cells}, each a String, a Number, a date or null. */
  public final ObjectCells set(@Nullable Object[] cells, long row) {
    values = cells;
    line = row;
    return this;
  }

  /**
   * A copy that outlives the cursor's next move. A merged cell is in its first row alone, so that a
   * header merged over two rows is not found twice.
   */
  public static Cells copyOf(Cells record) {
    @Nullable Object[] cells = new Object[record.size()];
    for (int column = 0; column < cells.length; column++) {
      cells[column] =
          switch (record.continuesMerge(column) ? Type.BLANK : record.type(column)) {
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
    if (value instanceof Number || value instanceof Styled) {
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

    if (value instanceof BigDecimal decimal && Math.abs(decimal.scale()) < 400) {
      return decimal.stripTrailingZeros().toPlainString();
    }
    if (value instanceof Double
        || value instanceof Float
        || value instanceof Percent
        || value instanceof Styled) {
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
    return value instanceof Styled number ? number.value() : Double.NaN;
  }

  @Override
  public String formatted(int column) {
    return value(column) instanceof Styled number ? Text.clean(number.shown().get()) : "";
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
