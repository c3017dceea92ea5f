package co.baluarte.internal.sample;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Spells a cell for a program to read: no separators, and no exponent. */
public final class PlainText {
  private PlainText() {}

  public static String of(@Nullable Object cell) {
    if (cell instanceof Double number && Double.isFinite(number)) {
      return number == Math.rint(number) && Math.abs(number) < 1e15
          ? Long.toString(number.longValue())
          : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return cell == null
        ? ""
        : cell instanceof BigDecimal exact ? exact.toPlainString() : cell.toString();
  }
}
