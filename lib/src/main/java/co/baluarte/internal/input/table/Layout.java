package co.baluarte.internal.input.table;

import co.baluarte.internal.method.model.CurvePoint;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Where a table keeps each column.
 *
 * @param headerEnd the last line of its header; 0 in a format with a schema
 * @param fixed the values that hold for every row and come from outside: a file's name, a flag
 * @param series the instruments of a wide price table
 * @param rates the points of a wide table of curves
 * @param perCent whether its rates are in per cent, though nothing says so
 */
record Layout(
    List<String> header,
    long headerEnd,
    Map<Column, Integer> columns,
    Map<Column, String> fixed,
    List<Series> series,
    List<Rates> rates,
    boolean perCent)
    implements Serializable {
  /** The column of one point of a curve. */
  record Rates(CurvePoint point, int place) implements Serializable {}

  /** One instrument's columns; {@code volume} is -1 when it has none. */
  record Series(String instrument, int close, int volume) implements Serializable {}

  /** What each column that is read holds, by its place. */
  Map<Integer, Column> used() {
    Map<Integer, Column> used = new TreeMap<>();
    columns.forEach((column, index) -> used.put(index, column));
    for (Series one : series) {
      used.put(one.close(), Column.CLOSE);
      if (one.volume() >= 0) {
        used.put(one.volume(), Column.VOLUME);
      }
    }
    rates.forEach(one -> used.put(one.place(), Column.RATE));
    return used;
  }
}
