package co.baluarte.internal.input.file;

import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.ObjectCells;
import co.baluarte.internal.method.model.Decimals;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, in either of Excel's formats. */
abstract class SheetCursor extends ObjectCells implements Cursor {
  /**
   * Stands for a formula whose result the workbook does not hold. Like Excel's errors, it is
   * refused wherever it is used.
   */
  static final String UNCALCULATED = "#UNCALCULATED!";

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  private enum Look {
    PLAIN,
    DATE,
    PERCENT,
    PADDED
  }

  private final Map<String, Look> looks = new HashMap<>();
  private final int serialOrigin;

  SheetCursor(boolean from1904) {
    serialOrigin = from1904 ? DateText.SERIAL_ORIGIN_1904 : DateText.SERIAL_ORIGIN_1900;
  }

  @Override
  public final int serialOrigin() {
    return serialOrigin;
  }

  /**
   * A number as its cell's format shows it: a date, a percentage, a code with leading zeros, or
   * itself.
   */
  final Object shown(double number, int formatId, @Nullable String format) {
    boolean builtInDate = (formatId >= 14 && formatId <= 17) || formatId == 22;
    Look look =
        builtInDate
            ? Look.DATE
            : looks.computeIfAbsent(format == null ? "" : format, SheetCursor::look);
    if (look == Look.DATE && number >= 0 && number < 3e6) {
      return LocalDate.ofEpochDay((long) number + serialOrigin);
    }
    if (look == Look.PERCENT || formatId == 9 || formatId == 10) {
      return new Percent(number);
    }
    if (look == Look.PADDED && format != null && number >= 0 && number == Math.rint(number)) {
      String digits = Decimals.plain(number);
      return new Padded(
          number, "0".repeat(Math.max(0, format.length() - digits.length())) + digits);
    }
    return number;
  }

  private static Look look(String format) {
    String symbols = LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    if (symbols.contains("d") || symbols.contains("yy")) {
      return Look.DATE;
    }
    if (symbols.contains("%")) {
      return Look.PERCENT;
    }
    return format.matches("00+") ? Look.PADDED : Look.PLAIN;
  }

  /** A hidden sheet is read only when it is asked for by name. */
  static boolean isOffered(String sheet, boolean visible, List<String> asked) {
    return visible || asked.stream().anyMatch(sheet::equalsIgnoreCase);
  }
}
