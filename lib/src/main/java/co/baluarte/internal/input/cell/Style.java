package co.baluarte.internal.input.cell;

import co.baluarte.internal.method.finding.Refusal;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How one file writes numbers and dates. Either is null when nothing settles it. */
public record Style(@Nullable DecimalMark decimal, @Nullable DateOrder dateOrder)
    implements Serializable {
  record MixedDateOrders(DateOrder order) implements Refusal {}

  record AmbiguousDate(boolean flags, boolean yearMayLead) implements Refusal {}

  record NotADate() implements Refusal {}

  record NotANumber(String example) implements Refusal {}

  record MixedDecimalMarks(DecimalMark mark) implements Refusal {}

  record AmbiguousNumber(double withPoint, double withComma, boolean flags) implements Refusal {}

  /** The decimal mark, or a character that no number holds. */
  public char decimalSymbol() {
    return decimal == null ? Character.MAX_VALUE : decimal.symbol();
  }

  /** Why text is no number here. {@code flags} says whether the command's flags reach this file. */
  public Refusal numberFault(String text, boolean flags) {
    Numeral numeral = Numeral.of(text);
    if (numeral != null && decimal == null && numeral.isAmbiguous()) {
      return new AmbiguousNumber(
          numeral.value(DecimalMark.POINT), numeral.value(DecimalMark.COMMA), flags);
    }
    if (numeral != null && decimal != null && numeral.provenMark() == decimal.other()) {
      return new MixedDecimalMarks(decimal);
    }
    return new NotANumber(decimal == DecimalMark.COMMA ? "-1500,25" : "-1500.25");
  }

  /** Why text is no date here. */
  public Refusal dateFault(String text, boolean flags) {
    DateText date = DateText.of(text);
    if (!date.isDate()) {
      return new NotADate();
    }
    return dateOrder == null
        ? new AmbiguousDate(flags, flags && date.yearFirst() != null)
        : new MixedDateOrders(dateOrder);
  }
}
