package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.Text;
import java.util.List;
import java.util.regex.Pattern;

/** The units that a header has in brackets, or in a row of their own under it. */
final class Units {
  /** Units that leave a series what its name says it is. Dollars, for one, do not. */
  private static final Pattern NEUTRAL =
      Pattern.compile(
          "cop|copusd|usdcop|pesos?(colombianos?)?(pordolar.*)?|puntos|points|(numero)?indice"
              + "|close|cierre|datodiario");

  private static final Pattern OTHER =
      Pattern.compile(
          "[-$%]|cop|pesos( colombianos)?|puntos|points|acciones|shares|contratos|contracts"
              + "|unidades|units|anos|years");
  private static final Pattern PER_CENT =
      Pattern.compile("(?i)\\b(porcentaje|por ciento|per ?cent(age)?)\\b");
  private static final Pattern DATE_FORMAT =
      Pattern.compile("(?:dd?|m{1,3}|aa|aaaa|yy|yyyy)(?:[-/. ](?:dd?|m{1,3}|aa|aaaa|yy|yyyy)){2}");

  private Units() {}

  /** A date's format, like dd/mm/aaaa, marks a row of units whatever words are beside it. */
  static boolean isRow(Cells row) {
    List<String> texts = row.texts();
    return texts.stream().allMatch(Units::isUnit)
        || (texts.stream().anyMatch(text -> DATE_FORMAT.matcher(Text.fold(text)).matches())
            && texts.stream().noneMatch(text -> Sample.isNumber(text) || Sample.isDate(text)));
  }

  /** A column's name with its unit in brackets, where a word for per cent is the sign. */
  static String added(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + withSign(unit) + ")";
  }

  static boolean isNeutral(String unit) {
    return NEUTRAL.matcher(Text.key(unit)).matches();
  }

  private static boolean isUnit(String text) {
    return OTHER.matcher(Text.fold(withSign(text))).matches()
        || (Text.outsideBrackets(text).isEmpty() && text.chars().noneMatch(Character::isDigit));
  }

  private static String withSign(String unit) {
    return PER_CENT.matcher(unit).replaceAll("%");
  }
}
