package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.Tenor;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a curve and a tenor in the words of a cell, a header or a file's name, in English or
 * Spanish.
 */
final class CurveWords {
  private static final String TENOR =
      "(\\d{1,5}(?:[.,]\\d{1,2})?)"
          + " ?(d|dias?|days?|w|semanas?|weeks?|m|mo|mes|meses|months?|y|yrs?|years?|a|anos?)";
  private static final Pattern WHOLE_TENOR = Pattern.compile(TENOR);
  private static final Pattern TENOR_WITHIN =
      Pattern.compile("(?<!\\d|\\d[.,])" + TENOR + "(?![a-z])");
  private static final Pattern OVERNIGHT = Pattern.compile("on|o/n|.*overnight.*");
  private static final Pattern TES =
      Pattern.compile("(?<![a-z])(tes|titulos de tesoreria)(?![a-z])");
  private static final Pattern IBR =
      Pattern.compile("(?<![a-z])(ibr|indicador bancario de referencia)(?![a-z])");

  /**
   * The central bank publishes these beside ours: bonds indexed to inflation, and the IBR
   * compounded.
   */
  private static final Pattern OTHER_RATE = Pattern.compile("(?<![a-z])(uvr|efectiv|effective)");

  private CurveWords() {}

  /** The tenor that is the whole of a text. */
  static Optional<Tenor> tenor(String text) {
    Matcher whole = WHOLE_TENOR.matcher(words(text));
    return whole.matches() ? Optional.of(tenorOf(whole)) : overnight(text);
  }

  /** The tenor that a longer text names, if it names just one. */
  static Optional<Tenor> tenorWithin(String text) {
    List<Tenor> named =
        TENOR_WITHIN.matcher(words(text)).results().map(CurveWords::tenorOf).distinct().toList();
    return named.size() == 1 ? Optional.of(named.get(0)) : overnight(text);
  }

  /** The curve that a text names, if it names just one. */
  static Optional<CurveName> curveWithin(String text) {
    boolean tes = TES.matcher(words(text)).find();
    return tes == IBR.matcher(words(text)).find()
        ? Optional.empty()
        : Optional.of(tes ? CurveName.TES : CurveName.IBR);
  }

  static boolean namesOtherRate(String text) {
    return OTHER_RATE.matcher(words(text)).find();
  }

  /** A scenario's target like {@code TES:10Y} or {@code IBR: 3 meses}. */
  static Optional<CurvePoint> point(String text) {
    String[] parts = text.split(":", 2);
    return parts.length < 2
        ? Optional.empty()
        : Coded.parse(CurveName.class, parts[0].strip())
            .flatMap(curve -> tenor(parts[1]).map(tenor -> new CurvePoint(curve, tenor)));
  }

  private static Optional<Tenor> overnight(String text) {
    return OVERNIGHT.matcher(words(text)).matches()
        ? Optional.of(new Tenor(1, Tenor.Unit.D))
        : Optional.empty();
  }

  private static Tenor tenorOf(MatchResult found) {
    Tenor.Unit unit =
        switch (found.group(2).charAt(0)) {
          case 'd' -> Tenor.Unit.D;
          case 'w', 's' -> Tenor.Unit.W;
          case 'm' -> Tenor.Unit.M;
          default -> Tenor.Unit.Y;
        };
    return new Tenor(Double.parseDouble(found.group(1).replace(',', '.')), unit);
  }

  private static String words(String text) {
    return Text.fold(text).replace('_', ' ').strip();
  }
}
