package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.rulebook.Citation;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One line of a rulebook table. A cell that is out of range is reported as it is read. */
public final class RuleRow {
  private final TextTable.Line line;
  private final Origin origin;
  private final Diagnosis diagnosis;

  RuleRow(TextTable.Line line, Origin origin, Diagnosis diagnosis) {
    this.line = line;
    this.origin = origin;
    this.diagnosis = diagnosis;
  }

  public String text(String column) {
    return line.text(column);
  }

  /** A cell's text, with numbers and dates in one spelling however the file was saved. */
  String comparable(String column) {
    if (text(column).isEmpty()
        || Set.of("product", "underlying", "group", "bucket", "leg_a", "leg_b", "formula")
            .contains(column)) {
      return text(column);
    }
    if (column.equals("since") || column.equals("until")) {
      return String.valueOf(date(column));
    }
    double number = line.number(column);
    return Double.isNaN(number)
        ? text(column)
        : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  public Citation citation() {
    return new Citation(origin, text("article"), text("mark"), text("scanned"), text("note"));
  }

  /** A number in a range, or NaN if the cell is blank. */
  double optional(String column, double least, double most) {
    double value = line.number(column);
    if (value < least || value > most) {
      reject(
          column,
          "It is out of range.",
          most <= 10
              ? String.format(
                  Locale.ROOT,
                  "Write a percentage from %.0f%% to %.0f%%, with its sign: 14.6%% or 0.146.",
                  100 * least,
                  100 * most)
              : "Write a number of at least "
                  + BigDecimal.valueOf(least).stripTrailingZeros().toPlainString()
                  + ".");
    }
    return value;
  }

  double orZero(String column, double least, double most) {
    return text(column).isEmpty() ? 0 : optional(column, least, most);
  }

  double required(String column, double least, double most) {
    require(column);
    return optional(column, least, most);
  }

  int whole(String column, int least) {
    double value = required(column, least, Integer.MAX_VALUE);
    if (value % 1 > 0) {
      reject(column, "It is not a whole number.", "Remove the decimals.");
    }
    return (int) value;
  }

  String require(String column) {
    if (text(column).isEmpty()) {
      reject(column, "The cell is empty.", "Fill it in.");
    }
    return text(column);
  }

  @Nullable LocalDate date(String column) {
    return line.date(column);
  }

  <E extends Enum<E> & Coded> Optional<E> choice(String column, Class<E> type) {
    Optional<E> choice = Coded.parse(type, text(column));
    if (choice.isEmpty()) {
      reject(
          column,
          "It is not a known " + column + ".",
          Spelling.hint(text(column), Coded.codes(type))
              + "Write one of "
              + String.join(", ", Coded.codes(type))
              + ".");
    }
    return choice;
  }

  void reject(String column, String cause, String remedy) {
    diagnosis.add(origin.problem(column, text(column), cause, remedy));
  }
}
