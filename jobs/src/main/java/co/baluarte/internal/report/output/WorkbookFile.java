package co.baluarte.internal.report.output;

import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;

/** Writes a report as a workbook: its notes, then a sheet for each table. */
public final class WorkbookFile {
  private final Document document;
  private final Wording wording;

  public WorkbookFile(Document document) {
    this.document = document;
    wording = document.wording();
  }

  public void write(OutputStream out) throws IOException {
    try (Workbook workbook = new Workbook(out, "Baluarte", null)) {
      workbook.properties().setTitle(document.title());
      Map<String, List<ReportTable>> sheets =
          Stream.concat(
                  document.sections().stream().flatMap(section -> section.tables().stream()),
                  Stream.of(notes()))
              .filter(ReportTable::inWorkbook)
              .collect(
                  Collectors.groupingBy(ReportTable::key, LinkedHashMap::new, Collectors.toList()));
      sheets.forEach(
          (key, tables) ->
              new TableSheet(workbook.newWorksheet(wording.say(key + ".sheet")), document)
                  .write(tables));
    }
  }

  /** Every sentence of the page, so that the workbook can travel alone. */
  private ReportTable notes() {
    ReportTable notes = new Section(wording, "notes").table("notes");
    for (Verdict verdict : document.verdicts()) {
      notes.row(wording.name(verdict.segment()), verdict.answer());
      verdict
          .notices()
          .forEach(notice -> notes.row(wording.name(verdict.segment()), notice.plain()));
    }
    for (Section section : document.sections()) {
      Stream.concat(section.notices().stream().map(Notice::plain), section.items().stream())
          .forEach(text -> notes.row(section.title(), text));
    }
    return notes;
  }
}
