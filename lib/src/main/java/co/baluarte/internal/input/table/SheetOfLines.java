package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.file.Bytes;
import co.baluarte.internal.input.file.CsvFile;
import co.baluarte.internal.input.file.Cursor;
import co.baluarte.internal.input.file.HeldBytes;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.method.finding.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/**
 * A sheet into which a CSV was opened with the wrong separator, so that each line is whole in its
 * first cell.
 */
final class SheetOfLines {
  record SheetPartlySplit() implements Refusal {}

  private SheetOfLines() {}

  static boolean is(RawTable table, List<Cells> sample) {
    return table.separator() == '\0'
        && table.names().isEmpty()
        && sample.stream().allMatch(SheetOfLines::hasOneCell)
        && Sample.mostly(
            Sample.filled(sample, 0),
            text -> text.chars().anyMatch(letter -> ",;\t|".indexOf(letter) >= 0));
  }

  /** Each line keeps its row's number. */
  static RawTable asText(RawTable sheet, Headers headers) throws IOException {
    StringBuilder text = new StringBuilder();
    long line = 1;
    try (Cursor row = sheet.slices().get(0).open(column -> true)) {
      while (row.next()) {
        if (row.isBlank()) {
          continue;
        }
        if (!hasOneCell(row)) {
          throw new UnreadableException(row.line(), new SheetPartlySplit());
        }
        text.append("\n".repeat((int) (row.line() - line))).append(row.text(0).replace('\n', ' '));
        line = row.line();
      }
    }
    Bytes bytes = new HeldBytes(text.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    RawTable csv =
        CsvFile.open(
            bytes,
            null,
            new CsvFile.HeaderSigns(headers::isKnown, Integer.MAX_VALUE),
            Long.MAX_VALUE);
    return new RawTable(sheet.sheet(), csv.separator(), List.of(), Set.of(), csv.slices());
  }

  private static boolean hasOneCell(Cells row) {
    return row.texts().stream().skip(1).allMatch(String::isEmpty);
  }
}
