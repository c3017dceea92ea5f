package co.baluarte.internal.report.output;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a report as a workbook: its notes, then a sheet for each table. */
public record WorkbookFile(Document document) {

  public void write(OutputStream out) throws IOException {
    try (Workbook workbook = new Workbook(out, "Baluarte", null)) {
      workbook.properties().setTitle(document.title());
      Stream<ReportTable> tables =
          document.sections().stream().flatMap(section -> section.tables().stream());
      Map<String, List<ReportTable>> sheets =
          Stream.concat(tables, Stream.of(notes()))
              .filter(ReportTable::inWorkbook)
              .collect(
                  Collectors.groupingBy(ReportTable::key, LinkedHashMap::new, Collectors.toList()));
      for (String key : sheets.keySet()) {
        Worksheet sheet = workbook.newWorksheet(document.wording().say(key + ".sheet"));
        new TableSheet(sheet, document).write(requireNonNull(sheets.get(key)));
      }
    }
  }

  /** Every sentence of the page, so that the workbook can travel alone. */
  private ReportTable notes() {
    ReportTable notes = new Section(document.wording(), "notes").table("notes");
    for (Verdict verdict : document.verdicts()) {
      notes.row(verdict.segment(), verdict.answer());
      verdict.notices().forEach(notice -> notes.row(verdict.segment(), notice.plain()));
    }
    for (Section section : document.sections()) {
      Stream.concat(section.notices().stream().map(Notice::plain), section.items().stream())
          .forEach(text -> notes.row(section.title(), text));
    }
    return notes;
  }
}
