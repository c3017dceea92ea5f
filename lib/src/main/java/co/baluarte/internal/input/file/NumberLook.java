package co.baluarte.internal.input.file;

import co.baluarte.internal.input.cell.Text;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.ss.format.CellFormat;

/** What a workbook's number format makes of a number. */
enum NumberLook {
  /** An amount. Its separators, currency and rounding change with the reader's computer. */
  PLAIN,
  DATE,
  /** A fraction that the format multiplies by 100. */
  PERCENT,
  /** A number that is already in per cent, with the sign as text: {@code 0.00"%"}. */
  TYPED_PERCENT,
  TYPED_BASIS_POINTS,
  /** Whole digits, maybe padded or among other signs, like {@code "C"000} or {@code 000-000}. */
  CODE;

  /** Text that is shown is in the first or second group. The rest is colour, locale or spacing. */
  private static final Pattern LITERAL = Pattern.compile("\"([^\"]*)\"|\\\\(.)|\\[[^]]*]|[_*].");

  private static final Pattern GENERAL =
      Pattern.compile("(?i)general(?=[^\"]*(\"[^\"]*\"[^\"]*)*$)");

  static NumberLook of(String format) {
    String symbols =
        LITERAL.matcher(withoutGeneral(format)).replaceAll("").toLowerCase(Locale.ROOT);
    String words =
        LITERAL
            .matcher(format)
            .results()
            .map(found -> Objects.toString(found.group(1), Objects.toString(found.group(2), "")))
            .collect(Collectors.joining());
    if (symbols.contains("d") || symbols.contains("yy")) {
      return DATE;
    }
    if (symbols.contains("%")) {
      return PERCENT;
    }
    if (words.contains("%")) {
      return TYPED_PERCENT;
    }
    if (Text.key(words).matches("((bp|pb)s?)+")) {
      return TYPED_BASIS_POINTS;
    }
    boolean digitsAlone = withoutGeneral(format).matches("[0#]?");
    String positive = symbols.split(";", -1)[0];
    return !digitsAlone && positive.matches("(?!.*([,.?@]|e[-+])).*[0#].*") ? CODE : PLAIN;
  }

  /** A code is formatted by POI's CellFormat, as its DataFormatter garbles {@code 000\.000\-0}. */
  static String code(double number, String format) {
    return CellFormat.getInstance(Locale.ROOT, withoutGeneral(format)).apply(number).text;
  }

  /** POI knows General only by itself. For a whole number it is the same as 0. */
  private static String withoutGeneral(String format) {
    return GENERAL.matcher(format).replaceAll("0");
  }
}
