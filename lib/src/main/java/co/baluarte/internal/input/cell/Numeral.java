package co.baluarte.internal.input.cell;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number as it was typed, before its decimal mark is known.
 *
 * @param body its digits, with their marks
 * @param exponent the power of ten from an exponent, a % sign or a K, M or B
 */
public record Numeral(boolean negative, String body, int exponent, Unit unit) {
  /** What follows the digits. {@code MULTIPLE} is the K, M or B of a vendor's volume. */
  public enum Unit {
    NONE,
    EXPONENT,
    PERCENT,
    BASIS_POINTS,
    MULTIPLE
  }

  private static final int LONGEST = 400;
  private static final List<String> PESOS = List.of("cop$", "col$", "cop", "$");

  /** Takes the sign, currency and unit off a cell's text; null when the rest is no number. */
  public static @Nullable Numeral of(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    String rest =
        withoutPesos(
            Text.fold(text).replace('\u2212', '-').replace('\u2013', '-').replace('\u2019', '\''));
    boolean negative = true;
    if (rest.startsWith("(") && rest.endsWith(")")) {
      rest = rest.substring(1, rest.length() - 1);
    } else if (rest.startsWith("-")) {
      rest = rest.substring(1);
    } else if (rest.endsWith("-")) {
      rest = rest.substring(0, rest.length() - 1);
    } else {
      negative = false;
      rest = rest.startsWith("+") ? rest.substring(1) : rest;
    }
    rest = withoutPesos(rest);
    int end = 0;
    boolean digits = false;
    while (end < rest.length()
        && (Text.isDigit(rest.charAt(end)) || ".,' ".indexOf(rest.charAt(end)) >= 0)) {
      digits |= Text.isDigit(rest.charAt(end++));
    }
    if (!digits) {
      return null;
    }
    String body = rest.substring(0, end).strip();
    String tail = rest.substring(end);
    return switch (tail) {
      case "" -> new Numeral(negative, body, 0, Unit.NONE);
      case "%" -> new Numeral(negative, body, -2, Unit.PERCENT);
      case "bp", "bps", "pb", "pbs" -> new Numeral(negative, body, -4, Unit.BASIS_POINTS);
      case "k" -> new Numeral(negative, body, 3, Unit.MULTIPLE);
      case "m" -> new Numeral(negative, body, 6, Unit.MULTIPLE);
      case "b" -> new Numeral(negative, body, 9, Unit.MULTIPLE);
      default ->
          isExponent(tail)
              ? new Numeral(negative, body, Integer.parseInt(tail.substring(1)), Unit.EXPONENT)
              : null;
    };
  }

  /** The double nearest to a float's decimal form: 1228.33, not 1228.3299560546875. */
  public static double widen(float single) {
    return Math.abs(single) < 1e7 && single == (int) single
        ? single
        : Double.parseDouble(Float.toString(single));
  }

  /** The value under a decimal mark; NaN when the marks make no sense that way. */
  public double value(DecimalMark mark) {
    int point = body.indexOf(mark.symbol());
    String whole = point < 0 ? body : body.substring(0, point);
    String fraction = point < 0 ? "" : body.substring(point + 1);
    if (!isDigits(fraction)) {
      return Double.NaN;
    }
    if (!isDigits(whole)) {
      // Nobody writes a thousand per cent as 1.375%, so beside a unit a lone mark is decimal.
      boolean mayBeThousands = unit == Unit.NONE || unit == Unit.BASIS_POINTS;
      if ((!mayBeThousands && point < 0) || !isGrouped(whole)) {
        return Double.NaN;
      }
      whole = whole.replace(".", "").replace(",", "").replace(" ", "").replace("'", "");
    }
    double value = Double.parseDouble(whole + "." + fraction + "e" + exponent);
    return negative ? 0 - value : value;
  }

  /** The value under a file's mark, or with none settled the only value it can have; else NaN. */
  public double valueIn(Style style) {
    DecimalMark mark = style.decimal() != null ? style.decimal() : provenMark();
    if (mark != null) {
      return value(mark);
    }
    return isAmbiguous() ? Double.NaN : value(DecimalMark.POINT);
  }

  /** The one mark under which this is a number, if there is just one. */
  @Nullable DecimalMark provenMark() {
    boolean point = !Double.isNaN(value(DecimalMark.POINT));
    boolean comma = !Double.isNaN(value(DecimalMark.COMMA));
    if (point == comma) {
      return null;
    }
    return point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /** Whether its unit already makes it a fraction. */
  public boolean isPartOfAWhole() {
    return unit == Unit.PERCENT || unit == Unit.BASIS_POINTS;
  }

  /** Whether it is one number with a decimal point and another with a decimal comma, like 2.450. */
  public boolean isAmbiguous() {
    return Math.abs(value(DecimalMark.POINT) - value(DecimalMark.COMMA)) > 0;
  }

  private static boolean isGrouped(String whole) {
    if (whole.length() % 4 == 0 || whole.charAt(0) == '0') {
      return false;
    }
    for (int at = 0; at < whole.length(); at++) {
      if (Text.isDigit(whole.charAt(at)) == ((whole.length() - at) % 4 == 0)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isExponent(String tail) {
    int from = tail.startsWith("e-") || tail.startsWith("e+") ? 2 : 1;
    return tail.startsWith("e")
        && tail.length() > from
        && tail.length() <= from + 3
        && isDigits(tail.substring(from));
  }

  private static boolean isDigits(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (!Text.isDigit(text.charAt(at))) {
        return false;
      }
    }
    return true;
  }

  private static String withoutPesos(String text) {
    String rest = text.strip();
    for (String sign : PESOS) {
      if (rest.startsWith(sign)) {
        rest = rest.substring(sign.length()).strip();
      } else if (rest.endsWith(sign)) {
        rest = rest.substring(0, rest.length() - sign.length()).strip();
      }
    }
    return rest;
  }
}
