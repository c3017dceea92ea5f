package co.baluarte.internal.input.file;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.Numeral;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.model.Decimals;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.function.IntPredicate;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet input, as cells. */
final class ParquetCursor implements Cursor {
  /** Stands for a list or a struct. Like Excel's errors, it is refused wherever it is used. */
  static final String NESTED = "#NESTED!";

  /** From this size on, a double may not hold every digit of a whole number such as an account. */
  private static final double INEXACT = 1e15;

  private final ParquetFileReader file;
  private final ParquetRows rows;

  /** Each is null, a String, a LocalDate, a Double, or a BigDecimal too large for a double. */
  private final @Nullable Object[] cells;

  private long line;

  ParquetCursor(ParquetFileReader file, ParquetSlice slice, IntPredicate wanted) {
    this.file = file;
    cells = new Object[slice.columns().size()];
    rows = new ParquetRows(file, slice.fromGroup(), slice.toGroup(), cells);
    line = slice.rowsBefore();
    MessageType schema = file.getFileMetaData().getSchema();
    for (int column = 0; column < cells.length; column++) {
      String name = slice.columns().get(column);
      String constant = slice.constants().get(name);
      if (constant != null) {
        cells[column] = constant.isEmpty() ? null : constant;
      } else if (wanted.test(column) && schema.containsField(name)) {
        if (ParquetSlice.isFlat(schema.getType(name))) {
          rows.select(schema.getType(name), column, ParquetCursor::cell);
        } else {
          cells[column] = NESTED;
        }
      }
    }
  }

  private static @Nullable Object cell(Object value) {
    if (value instanceof Number number) {
      double plain = value instanceof Float single ? Numeral.widen(single) : number.doubleValue();
      if (Math.abs(plain) >= INEXACT && (value instanceof Long || value instanceof BigDecimal)) {
        return new BigDecimal(value.toString());
      }
      // A stored NaN is blank, as that is how pandas writes a missing number.
      return Double.isNaN(plain) ? null : plain;
    }
    if (value instanceof LocalDate) {
      return value;
    }
    if (value instanceof LocalDateTime time) {
      return time.toLocalDate();
    }
    if (value instanceof Instant time) {
      return DateText.ofInstant(time.getEpochSecond());
    }
    String text = Text.clean(value.toString());
    return text.isEmpty() ? null : text;
  }

  @Override
  public boolean next() throws IOException {
    line++;
    return rows.next();
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public int size() {
    return cells.length;
  }

  @Override
  public Type type(int column) {
    Object cell = cells[column];
    if (cell == null) {
      return Type.BLANK;
    }
    return cell instanceof String ? Type.TEXT : cell instanceof LocalDate ? Type.DATE : Type.NUMBER;
  }

  @Override
  public String text(int column) {
    Object cell = cells[column];
    if (cell instanceof Double number) {
      return Decimals.plain(number);
    }
    if (cell instanceof BigDecimal large) {
      return large.stripTrailingZeros().toPlainString();
    }
    return cell == null ? "" : cell.toString();
  }

  @Override
  public double plainNumber(int column, char decimal) {
    return cells[column] instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  @Override
  public LocalDate date(int column) {
    return (LocalDate) requireNonNull(cells[column]);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
