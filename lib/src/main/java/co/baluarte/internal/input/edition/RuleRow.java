package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.cell.UnknownWord;
import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.rulebook.Citation;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One line of a rulebook table. A cell that is out of range is reported as it is read. */
public final class RuleRow {
  record NumberTooLarge(int most) implements Refusal {}

  record EmptyCell() implements Refusal {}

  record NotWhole() implements Refusal {}

  record NumberOutOfRange(double least) implements Refusal {}

  record PercentOutOfRange(double least, double most) implements Refusal {}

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
        || Set.of(
                "product",
                "underlying",
                "group",
                "bucket",
                "leg_a",
                "leg_b",
                "formula",
                "term",
                "tracks")
            .contains(column)) {
      return text(column);
    }
    if (column.equals("since") || column.equals("until")) {
      return String.valueOf(date(column));
    }
    double number = line.number(column);
    return Double.isNaN(number) ? text(column) : Decimals.plain(number);
  }

  public Citation citation() {
    return new Citation(origin, text("article"), text("mark"), text("scanned"), text("note"));
  }

  /** A number in a range, or NaN if the cell is blank. */
  double optional(String column, double least, double most) {
    double value = line.number(column);
    if (value < least || value > most) {
      reject(column, most <= 10 ? new PercentOutOfRange(least, most) : new NumberOutOfRange(least));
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

  int whole(String column, int least, int most) {
    int value = whole(column, least);
    if (value > most) {
      reject(column, new NumberTooLarge(most));
    }
    return value;
  }

  int whole(String column, int least) {
    double value = required(column, least, Integer.MAX_VALUE);
    if (value % 1 > 0) {
      reject(column, new NotWhole());
    }
    return (int) value;
  }

  String require(String column) {
    if (text(column).isEmpty()) {
      reject(column, new EmptyCell());
    }
    return text(column);
  }

  @Nullable LocalDate date(String column) {
    return line.date(column);
  }

  <E extends Enum<E> & Coded> Optional<E> choice(String column, Class<E> type) {
    Optional<E> choice = Coded.parse(type, text(column));
    if (choice.isEmpty()) {
      reject(column, UnknownWord.among(Coded.codes(type), column, text(column)));
    }
    return choice;
  }

  void reject(String column, Refusal refusal) {
    diagnosis.add(refusal.at(origin, column, text(column)));
  }
}
