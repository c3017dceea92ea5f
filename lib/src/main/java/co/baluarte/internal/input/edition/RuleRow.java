package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.cell.Numeral;
import co.baluarte.internal.input.cell.UnknownWord;
import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.rulebook.Citation;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One line of a rulebook table. A cell that is out of range is reported as it is read. */
public final class RuleRow {
  record NumberTooLarge(int most) implements Refusal {}

  record EmptyCell() implements Refusal {}

  record NotWhole() implements Refusal {}

  record NumberOutOfRange(double least) implements Refusal {}

  record PercentOutOfRange(double least, double most) implements Refusal {}

  record AmbiguousAmount(double small, double large) implements Refusal {}

  record PercentSignMissing() implements Refusal {}

  record NumberIsExcelDate(LocalDate date) implements Refusal {}

  private static final Set<String> NAMES =
      Set.of(
          "product",
          "underlying",
          "group",
          "bucket",
          "leg_a",
          "leg_b",
          "formula",
          "term",
          "tracks",
          "asset",
          "kind",
          "bulletin",
          "article",
          "mark",
          "scanned",
          "note");
  private static final Set<String> DATES = Set.of("since", "until", "based_on");

  /** Excel counts days from here. */
  private static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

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
    if (text(column).isEmpty() || NAMES.contains(column)) {
      return text(column);
    }
    if (DATES.contains(column)) {
      return String.valueOf(date(column));
    }
    double number = line.number(column);
    return Double.isNaN(number) ? text(column) : Decimals.plain(number);
  }

  /** A cell's number, with 14.6% as 0.146. NaN if it is blank or holds none. */
  double number(String column) {
    return NAMES.contains(column) || DATES.contains(column) ? Double.NaN : line.number(column);
  }

  /** A cell as a file with commas between its cells writes it, however this one was saved. */
  String plain(String column) {
    if (NAMES.contains(column)) {
      return CsvText.inert(text(column));
    }
    if (text(column).endsWith("%")) {
      return Decimals.percent(number(column));
    }
    return column.equals("multiplier") && readings(column).size() > 1
        ? text(column)
        : comparable(column);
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

  /**
   * An amount that the bulletins print with a point between thousands. Where it has two readings,
   * as 50.000 does, it takes the one that is among {@code known}, and is refused unless just one
   * is.
   */
  double amount(String column, double least, List<Double> known) {
    List<Double> readings = readings(column);
    if (readings.size() < 2) {
      return required(column, least, Double.MAX_VALUE);
    }
    List<Double> settled = readings.stream().filter(known::contains).toList();
    if (settled.size() != 1) {
      reject(column, new AmbiguousAmount(readings.get(0), readings.get(1)));
    }
    return settled.size() == 1 ? settled.get(0) : Double.NaN;
  }

  /** The numbers that a cell may stand for, smallest first. */
  List<Double> readings(String column) {
    return Stream.ofNullable(Numeral.of(text(column)))
        .flatMap(numeral -> Arrays.stream(DecimalMark.values()).map(numeral::value))
        .filter(value -> !value.isNaN())
        .distinct()
        .sorted()
        .toList();
  }

  /** A shock may pass 100%, so without its sign 2 could be 2% or 200%. */
  void requirePercentSignAboveOne(String column) {
    if (number(column) > 1 && !text(column).endsWith("%")) {
      reject(column, new PercentSignMissing());
    }
  }

  /** Excel takes 1/2 or 1.2 for a day of the current year, and may save the day's number. */
  void refuseExcelDate(String column) {
    double value = number(column);
    if (value % 1 == 0 && value >= serial(2000) && value < serial(2100)) {
      reject(column, new NumberIsExcelDate(EXCEL_EPOCH.plusDays((long) value)));
    }
  }

  private static long serial(int year) {
    return ChronoUnit.DAYS.between(EXCEL_EPOCH, LocalDate.of(year, 1, 1));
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
