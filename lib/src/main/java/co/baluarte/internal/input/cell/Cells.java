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

  default boolean isBlank() {
    for (int column = 0; column < size(); column++) {
      if (type(column) != Type.BLANK) {
        return false;
      }
    }
    return true;
  }

  default List<String> texts() {
    return IntStream.range(0, size()).mapToObj(this::text).toList();
  }
}
