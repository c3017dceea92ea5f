package co.baluarte.internal.report.document;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One value of a table, which each output writes in its own way.
 *
 * @param number the figure, or a date's epoch day
 * @param style a class of the page's style sheet, or empty
 */
public record Cell(Format format, String text, double number, String style) {
  public static final Cell EMPTY = new Cell(Format.EMPTY, "", 0, "");

  public static Cell of(Format format, @Nullable Number number) {
    return number == null ? EMPTY : new Cell(format, "", number.doubleValue(), "");
  }

  public static Cell text(Format format, String text) {
    return new Cell(format, text, 0, "");
  }

  public static Cell whole(@Nullable Number number) {
    return of(Format.WHOLE, number);
  }

  public static Cell percent(@Nullable Double fraction) {
    return of(Format.PERCENT, fraction);
  }

  public static Cell decimal(@Nullable Double number) {
    return of(Format.DECIMAL, number);
  }

  public static Cell signed(long pesos) {
    return of(pesos == 0 ? Format.WHOLE : Format.SIGNED, pesos);
  }

  public static Cell share(long part, long whole) {
    return whole == 0 ? EMPTY : percent((double) part / whole);
  }

  /** 1 - breaches / observations, with more decimals where two would round a breach away. */
  public static Cell coverage(long breaches, long observations) {
    if (observations == 0) {
      return EMPTY;
    }
    return coverage(1 - (double) breaches / observations);
  }

  /** A coverage below 100% gets more decimals where two would round it up to that. */
  public static Cell coverage(@Nullable Double coverage) {
    return of(
        coverage != null && coverage < 1 && coverage >= 0.99995
            ? Format.FINE_PERCENT
            : Format.PERCENT,
        coverage);
  }

  static Cell from(@Nullable Object value) {
    if (value == null) {
      return EMPTY;
    }
    if (value instanceof Cell cell) {
      return cell;
    }
    if (value instanceof String text) {
      return text(Format.TEXT, text);
    }
    if (value instanceof LocalDate date) {
      return of(Format.DATE, date.toEpochDay());
    }
    if (value instanceof Long || value instanceof Integer) {
      return whole((Number) value);
    }
    throw new IllegalArgumentException("A " + value.getClass() + " needs a format");
  }

  public LocalDate date() {
    return LocalDate.ofEpochDay((long) number);
  }

  public Cell styled(String name) {
    return new Cell(format, text, number, name);
  }

  public Cell flaggedIf(boolean adverse) {
    return adverse ? styled("adverse") : this;
  }
}
