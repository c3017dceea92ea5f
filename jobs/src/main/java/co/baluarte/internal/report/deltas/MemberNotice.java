package co.baluarte.internal.report.deltas;

import co.baluarte.internal.job.ApprovalJob;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.PackFolder;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import java.util.List;

/**
 * Tells the members of an approved table, laid out as CRCC's bulletins print it. It has no figure
 * of any member.
 */
public record MemberNotice(ApprovalJob.Decided decided, Wording wording) {

  /** Writes the page and the workbook, and returns where they are. */
  public List<String> write(Folder out) {
    Approval approval = decided.rows().get(0);

    Section section = new Section(wording, "notice");
    section.note("note.notice", approval.inForceFrom(), approval.minutes(), approval.approvedBy());
    section.note("note.notice_own");
    decided.folders().keySet().stream()
        .flatMap(folder -> folder.part().segment().stream())
        .forEach(segment -> addTable(section, segment));

    Document document =
        new Document(
            wording,
            wording.say("title.notice", approval.inForceFrom()),
            wording.say("subtitle.notice"),
            decided.synthetic() ? wording.say("synthetic") : "",
            List.of(),
            List.of(),
            List.of(section));
    return new PackFolder(out)
        .write("notice-" + approval.inForceFrom() + "-" + wording.language().code(), document);
  }

  private void addTable(Section section, Segment segment) {
    ReportTable table = section.table("notice", segment).onPage(Integer.MAX_VALUE);
    List<PrintedPair> before = pairs(decided.before(), segment);
    for (PrintedPair pair : pairs(decided.after(), segment)) {
      PrintedPair was =
          before.stream().filter(one -> one.isSamePair(pair.ratio())).findFirst().orElseThrow();
      boolean newDelta = !was.inUse().equals(pair.inUse());
      boolean newCredit = was.ratio().credit() != pair.ratio().credit();
      if (pair.ratio().credit() > 0 || newCredit) {
        table.row(
            pair.first(),
            pair.second(),
            pair.inUse().flaggedIf(newDelta),
            Cell.percent(pair.ratio().credit()).flaggedIf(newCredit),
            newDelta ? was.inUse() : Cell.EMPTY,
            newCredit ? Cell.percent(was.ratio().credit()) : Cell.EMPTY,
            pair.ratio().publishedLeg() == null ? wording.say("notice.formula") : "");
      }
    }
  }

  private List<PrintedPair> pairs(List<HedgeRatio> ratios, Segment segment) {
    return ratios.stream()
        .filter(row -> row.segment() == segment)
        .map(row -> new PrintedPair(row, decided.terms(), wording))
        .sorted(PrintedPair.IN_ORDER)
        .toList();
  }
}
