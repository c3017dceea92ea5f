package co.baluarte.internal.report.document;

import co.baluarte.internal.method.model.Decimals;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Spells a cell for a program to read: no separators, and no exponent. */
public final class PlainText {
  private PlainText() {}

  public static String of(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return Decimals.plain(number);
    }
    return cell == null
        ? ""
        : cell instanceof BigDecimal exact ? exact.toPlainString() : cell.toString();
  }
}
