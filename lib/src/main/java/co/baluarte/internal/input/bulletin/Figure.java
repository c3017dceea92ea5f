package co.baluarte.internal.input.bulletin;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number as a bulletin prints it: 14.6% has the value 14.6. */
record Figure(BigDecimal value, boolean percent) {
  private static final Pattern PERCENT = Pattern.compile("(-?\\d{1,4}(?:[.,]\\d+)?) ?%");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}([.,])\\d{3}(\\1\\d{3})*");
  private static final Pattern DECIMAL = Pattern.compile("\\d{1,12}([.,]\\d+)?");

  Figure {
    value = value.stripTrailingZeros();
  }

  static Figure of(long whole) {
    return new Figure(BigDecimal.valueOf(whole), false);
  }

  /**
   * One bulletin uses the point both for decimals and for thousands, so the column decides. Where
   * it cannot, as with a minimum spread of 1.349, there is no figure.
   */
  static Optional<Figure> read(String printed, Field field) {
    String text = Phrase.UNIT.removeFrom(printed).replaceAll("[−–]", "-");
    Matcher percent = PERCENT.matcher(text);
    if (percent.matches()) {
      return Optional.of(new Figure(decimal(percent.group(1)), true))
          .filter(figure -> field.isPercentage() || field == Field.SPREAD_MINIMUM);
    }
    // A narrow cell breaks a long amount over two lines.
    String joined = text.replace(" ", "");
    if (THOUSANDS.matcher(joined).matches()) {
      return Optional.of(new Figure(new BigDecimal(joined.replaceAll("[.,]", "")), false))
          .filter(figure -> field == Field.MULTIPLIER || field == Field.NOMINAL);
    }
    boolean whole = field == Field.SCENARIOS || field == Field.PRIORITY;
    return !field.isPercentage()
            && (whole ? text.matches("\\d{1,4}") : DECIMAL.matcher(text).matches())
        ? Optional.of(new Figure(decimal(text), false))
        : Optional.empty();
  }

  /** Whether a cell is meant as a figure of some kind, and not as a name. */
  static boolean resembles(String cell) {
    return cell.matches("[-−–]?\\d[\\d.,/ ]*%?");
  }

  boolean isZero() {
    return value.signum() == 0;
  }

  private static BigDecimal decimal(String text) {
    return new BigDecimal(text.replace(',', '.'));
  }

  @Override
  public String toString() {
    return value.toPlainString() + (percent ? "%" : "");
  }
}
