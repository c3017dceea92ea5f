package co.baluarte.internal.report.document;

import java.util.List;

/** A whole report, from which both the page and the workbook are written. */
public record Document(
    Wording wording,
    String title,
    String subtitle,
    boolean synthetic,
    List<Verdict> verdicts,
    List<Section> sections) {
  public List<Notice> warnings() {
    return sections.stream()
        .flatMap(section -> section.notices().stream())
        .filter(notice -> notice.level() == Notice.Level.WARNING)
        .distinct()
        .toList();
  }
}
