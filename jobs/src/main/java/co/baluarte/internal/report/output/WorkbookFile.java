package co.baluarte.internal.report.output;

import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.HyperLink;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes a report as a workbook: an index, a sheet for each table, and its notes. A table of over
 * {@code rowsOfASheet} goes on in further sheets.
 */
public record WorkbookFile(Document document, int rowsOfASheet) {
  /** Excel's limit. */
  public static final int ROWS_OF_A_SHEET = 1_048_576;

  private static final int LONGEST_STEM = 26;

  private record Sheet(String name, String section, List<TableSheet.Line> lines) {}

  public WorkbookFile(Document document) {
    this(document, ROWS_OF_A_SHEET);
  }

  public void write(OutputStream out) throws IOException {
    try (Workbook workbook = new Workbook(out, "Baluarte", null)) {
      workbook.properties().setTitle(document.title());
      List<Sheet> sheets = new ArrayList<>();
      document
          .sections()
          .forEach(section -> sheets.addAll(sheets(section.title(), section.tables())));
      sheets.addAll(sheets("", List.of(notes())));
      writeIndex(workbook.newWorksheet(document.wording().say("index.sheet")), sheets);
      for (Sheet sheet : sheets) {
        new TableSheet(workbook.newWorksheet(sheet.name()), document).write(sheet.lines());
      }
    }
  }

  private List<Sheet> sheets(String section, List<ReportTable> tables) {
    List<Sheet> sheets = new ArrayList<>();
    int room = rowsOfASheet - TableSheet.HEAD_ROW - 1;
    tables.stream()
        .filter(ReportTable::inWorkbook)
        .collect(Collectors.groupingBy(ReportTable::key, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (key, alike) -> {
              List<TableSheet.Line> lines = TableSheet.Line.of(alike);
              String name = document.wording().say(key + ".sheet");
              for (int first = 0; first < lines.size(); first += room) {
                String part =
                    first == 0
                        ? name
                        : document
                            .wording()
                            .say(
                                "table.part",
                                StringUtils.left(name, LONGEST_STEM),
                                first / room + 1);
                sheets.add(
                    new Sheet(
                        part, section, lines.subList(first, Math.min(lines.size(), first + room))));
              }
            });
    return sheets;
  }

  private void writeIndex(Worksheet worksheet, List<Sheet> sheets) {
    ReportTable index = new Section(document.wording(), "index").table("index");
    document
        .history()
        .forEach(line -> index.row(null, document.wording().say("title.history"), line, null));
    sheets.forEach(
        sheet ->
            index.row(
                sheet.name(),
                sheet.section(),
                sheet.lines().get(0).table().title(),
                sheet.lines().size()));
    new TableSheet(worksheet, document).write(TableSheet.Line.of(List.of(index)));
    worksheet.value(
        TableSheet.HEAD_ROW - 1,
        0,
        document.verdicts().stream()
            .map(
                verdict ->
                    Verdict.title(verdict.segment(), document.wording())
                        + ". "
                        + verdict.answer()
                        + ".")
            .collect(Collectors.joining("  ")));
    for (int place = 0; place < sheets.size(); place++) {
      String name = sheets.get(place).name();
      int row = TableSheet.HEAD_ROW + 1 + document.history().size() + place;
      worksheet.hyperlink(row, 0, HyperLink.internal("'" + name + "'!A1", name));
      worksheet.style(row, 0).fontColor("1F4FBF").underlined().set();
    }
  }

  /** Every sentence of the page, so that the workbook can travel alone. */
  private ReportTable notes() {
    ReportTable notes = new Section(document.wording(), "notes").table("notes");
    for (Verdict verdict : document.verdicts()) {
      String title = Verdict.title(verdict.segment(), document.wording());
      notes.row(title, verdict.answer());
      verdict.notices().forEach(notice -> notes.row(title, notice.text()));
    }
    document
        .caveats()
        .forEach(caveat -> notes.row(document.wording().say("title.caveats"), caveat));
    for (Section section : document.sections()) {
      Stream.concat(section.notices().stream().map(Notice::text), section.items().stream())
          .forEach(text -> notes.row(section.title(), text));
    }
    return notes;
  }
}
