package co.baluarte.internal.input.cell;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** One record of a table, in any format. A column past the record's end is blank. */
public interface Cells {
  /** What a cell holds. A {@code PERCENT} is a number that a workbook shows with a % sign. */
  enum Type {
    BLANK,
    TEXT,
    NUMBER,
    PERCENT,
    DATE
  }

  /**
   * Stands for a formula whose result the workbook does not hold. Like Excel's errors, it is
   * refused wherever it is used.
   */
  String UNCALCULATED = "#UNCALCULATED!";

  /** The line on which the record starts, or its row, from 1. */
  long line();

  int size();

  Type type(int column);

  /** Any cell as clean text; empty when blank. */
  String text(int column);

  /**
   * A number cell's value, or that of text made of digits, a minus and {@code decimal} alone;
   * otherwise NaN.
   */
  double plainNumber(int column, char decimal);

  /**
   * A workbook's number as its format shows it, where that makes it a code like C007 or gives it a
   * unit like -0.8%. Empty for any other cell.
   */
  default String formatted(int column) {
    return "";
  }

  /** Whether a workbook's cell is merged with the one above it, whose value it then has. */
  default boolean continuesMerge(int column) {
    return false;
  }

  /** The value of a {@code DATE} cell. */
  default LocalDate date(int column) {
    return LocalDate.parse(text(column));
  }

  /** The epoch day of a spreadsheet's date number 0. */
  default int serialOrigin() {
    return DateText.SERIAL_ORIGIN_1900;
  }

  /** The first cell whose quotes do not match, or -1. */
  default int strayQuote() {
    return -1;
  }

  /** Whether a text file ends with this record. */
  default boolean endsFile() {
    return false;
  }

  /** Whether a line end follows this record. */
  default boolean isTerminated() {
    return true;
  }

  /** Whether it has no value of its own. */
  default boolean isBlank() {
    for (int column = 0; column < size(); column++) {
      if (type(column) != Type.BLANK && !continuesMerge(column)) {
        return false;
      }
    }
    return true;
  }

  default List<String> texts() {
    return IntStream.range(0, size()).mapToObj(this::text).toList();
  }
}
