package co.baluarte.internal.input.file;

import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.ObjectCells;
import co.baluarte.internal.method.model.Decimals;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, in either of Excel's formats. */
abstract class SheetCursor extends ObjectCells implements Cursor {
  private final Map<String, NumberLook> looks = new HashMap<>();
  private final int serialOrigin;
  private final MergedRows merged;

  SheetCursor(boolean from1904, List<MergedRows.Range> merges) {
    serialOrigin = from1904 ? DateText.SERIAL_ORIGIN_1904 : DateText.SERIAL_ORIGIN_1900;
    merged = new MergedRows(merges);
  }

  @Override
  public final int serialOrigin() {
    return serialOrigin;
  }

  @Override
  public final boolean continuesMerge(int column) {
    return merged.isFilled(column);
  }

  final void setRow(@Nullable Object[] cells, long line) {
    set(merged.fill(cells, line), line);
  }

  /** A number as its cell's format shows it: a date, a percentage, a code, or itself. */
  final Object shown(double number, int formatId, @Nullable String format) {
    String pattern = Objects.requireNonNullElse(format, "");
    NumberLook look =
        switch (formatId) {
          case 14, 15, 16, 17, 22 -> NumberLook.DATE;
          case 9, 10 -> NumberLook.PERCENT;
          default -> looks.computeIfAbsent(pattern, NumberLook::of);
        };
    return switch (look) {
      case PLAIN -> number;
      case DATE ->
          number >= 0 && number < 3e6 ? LocalDate.ofEpochDay((long) number + serialOrigin) : number;
      case PERCENT -> new Percent(number);
      case TYPED_PERCENT -> new Styled(number, () -> Decimals.plain(number) + "%");
      case TYPED_BASIS_POINTS -> new Styled(number, () -> Decimals.plain(number) + "bp");
      case CODE ->
          number >= 0 && number == Math.rint(number)
              ? new Styled(number, () -> NumberLook.code(number, pattern))
              : number;
    };
  }
}
