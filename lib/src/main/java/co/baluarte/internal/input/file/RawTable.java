package co.baluarte.internal.input.file;

import java.util.List;
import java.util.Set;

/**
 * A table's records, before anything is known of their meaning.
 *
 * @param sheet its name in a workbook, else empty
 * @param separator that of a text file, else 0
 * @param names the columns of a format with a schema; empty when the header is among the records
 * @param textColumns the columns of a schema that hold text
 */
public record RawTable(
    String sheet,
    char separator,
    List<String> names,
    Set<Integer> textColumns,
    List<Slice> slices) {
  static RawTable ofSheet(String sheet, Slice slice) {
    return new RawTable(sheet, '\0', List.of(), Set.of(), List.of(slice));
  }

  public boolean mayHoldText(int column) {
    return names.isEmpty() || textColumns.contains(column);
  }
}
