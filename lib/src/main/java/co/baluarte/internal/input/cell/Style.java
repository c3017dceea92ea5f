package co.baluarte.internal.input.cell;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How one file writes numbers and dates. Either is null when nothing settles it. */
public record Style(@Nullable DecimalMark decimal, @Nullable DateOrder dateOrder)
    implements Serializable {
  /** Why a cell is refused, and what to do about it. */
  public record Fault(String cause, String remedy) {}

  /** The decimal mark, or a character that no number holds. */
  public char decimalSymbol() {
    return decimal == null ? Character.MAX_VALUE : decimal.symbol();
  }

  /**
   * Explains why text is no number here. {@code flags} says whether the command's flags reach this
   * file.
   */
  public Fault numberFault(String text, boolean flags) {
    Numeral numeral = Numeral.of(text);
    if (numeral != null && decimal == null && numeral.isAmbiguous()) {
      return new Fault(
          "It could be "
              + Text.of(numeral.value(DecimalMark.POINT))
              + " or "
              + Text.of(numeral.value(DecimalMark.COMMA))
              + ", and the file does not settle which.",
          flags
              ? "Give --decimal point or --decimal comma."
              : "Write it with no thousands mark, or with a fourth decimal.");
    }
    if (numeral != null && decimal != null && numeral.provenMark() == decimal.other()) {
      return new Fault(
          "Other numbers in this file have a decimal "
              + decimal.code()
              + ", and this one does not fit that.",
          "Write all of the file's numbers in one style.");
    }
    return new Fault(
        "It is not a number.",
        "Write one like " + (decimal == DecimalMark.COMMA ? "-1500,25." : "-1500.25."));
  }

  /** Explains why text is no date here. */
  public Fault dateFault(String text, boolean flags) {
    DateText date = DateText.of(text);
    if (!date.isDate()) {
      return new Fault(
          "It is not a date.", "Write a day that exists, like 2022-08-31 or 31/08/2022.");
    }
    if (dateOrder == null) {
      return new Fault(
          "Its day and month can be read in more than one order, and the file does not settle"
              + " which.",
          flags
              ? "Give --date-order dmy or --date-order mdy"
                  + (date.yearFirst() == null ? "." : ", or ymd.")
              : "Write it like 2022-08-31.");
    }
    return new Fault(
        "Other dates in this file are in the order "
            + dateOrder.code()
            + ", and this one does not fit that.",
        "Write all of the file's dates in one style.");
  }
}
