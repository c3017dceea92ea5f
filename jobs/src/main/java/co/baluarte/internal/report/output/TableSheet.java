package co.baluarte.internal.report.output;

import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Worksheet;

/** One sheet: a title, what the reader must know, and then tables under frozen heads. */
final class TableSheet {
  static final int HEAD_ROW = 4;
  private static final int WIDEST = 80;
  private static final int LONGEST_TEXT = 32_000;
  private static final String RED = "A82A1E";
  private final Worksheet sheet;
  private final Document document;
  private final Wording wording;
  private final Map<Integer, Integer> widths = new HashMap<>();
  private int nextRow = HEAD_ROW + 1;

  TableSheet(Worksheet sheet, Document document) {
    this.sheet = sheet;
    this.document = document;
    wording = document.wording();
  }

  /** A row of one of the tables that share a sheet. */
  record Line(ReportTable table, List<Cell> cells, boolean total) {

    /** The tables have the same heads, and differ by segment. */
    static List<Line> of(List<ReportTable> tables) {
      List<Line> lines = new ArrayList<>();
      for (ReportTable table : tables) {
        table.rows().forEach(row -> lines.add(new Line(table, row, false)));
        if (!table.totalRow().isEmpty()) {
          lines.add(new Line(table, table.totalRow(), true));
        }
      }
      return lines;
    }
  }

  void write(List<Line> lines) {
    ReportTable first = lines.get(0).table();
    writeTitle(first);
    List<String> heads = new ArrayList<>(first.heads());
    first.segment().ifPresent(segment -> heads.add(0, wording.say("head.segment")));
    for (int column = 0; column < heads.size(); column++) {
      sheet.value(HEAD_ROW, column, heads.get(column));
      sheet
          .style(HEAD_ROW, column)
          .bold()
          .fontColor("FFFFFF")
          .fillColor("1F3A5F")
          .wrapText(true)
          .horizontalAlignment("center")
          .verticalAlignment("center")
          .set();
      widths.put(column, Math.min(heads.get(column).length() + 2, 18));
    }
    lines.forEach(line -> writeRow(line.table(), line.cells(), line.total()));
    if (first.totalRow().isEmpty()) {
      sheet.setAutoFilter(HEAD_ROW, 0, nextRow - 1, heads.size() - 1);
    }
    widths.forEach((column, width) -> sheet.width(column, Math.min(width, WIDEST) + 3));
    sheet.rowHeight(HEAD_ROW, 46);
    sheet.freezePane(0, HEAD_ROW + 1);
    sheet.repeatRows(0, HEAD_ROW);
    sheet.paperSize(PaperSize.A4_PAPER);
    sheet.pageOrientation("landscape");
    sheet.setFitToPage(true);
    sheet.fitToWidth((short) 1);
    sheet.fitToHeight((short) 0);
  }

  private void writeTitle(ReportTable table) {
    sheet.value(0, 0, table.title());
    sheet.style(0, 0).bold().fontSize(13).set();
    sheet.value(1, 0, document.title() + ". " + document.subtitle());
    StringJoiner warnings = new StringJoiner("  ");
    if (!document.banner().isEmpty()) {
      warnings.add(document.banner());
    }
    document.warnings().forEach(warning -> warnings.add(warning.text()));
    sheet.value(2, 0, warnings.toString());
    sheet.style(2, 0).bold().fontColor(RED).set();
    sheet.value(3, 0, table.note());
  }

  private void writeRow(ReportTable table, List<Cell> cells, boolean total) {
    List<Cell> all = new ArrayList<>(cells);
    table.segment().ifPresent(segment -> all.add(0, Cell.text(Format.TEXT, wording.name(segment))));
    for (int column = 0; column < all.size(); column++) {
      Cell cell = all.get(column);
      if (cell.format() == Format.EMPTY) {
        continue;
      }
      String shown = wording.show(cell);
      StyleSetter style = sheet.style(nextRow, column).verticalAlignment("top");
      if (cell.format().isText()) {
        // Stored and formatted as text, so that not even editing the cell turns a name into a
        // formula.
        sheet.value(nextRow, column, StringUtils.abbreviate(shown, LONGEST_TEXT));
        style
            .format(shown.length() > 255 ? "General" : "@")
            .wrapText(shown.length() > WIDEST)
            .indent(1)
            .horizontalAlignment(cell.format() == Format.RATIO ? "right" : "left");
      } else if (cell.format() == Format.DATE) {
        sheet.value(nextRow, column, cell.date());
        style.format(wording.language().excelDate());
      } else {
        sheet.value(nextRow, column, BigDecimal.valueOf(cell.number()));
        style.format(cell.format().pattern());
      }
      if (total) {
        style.bold();
      }
      style.set();
      widths.merge(column, shown.length(), Math::max);
    }
    nextRow++;
  }
}
