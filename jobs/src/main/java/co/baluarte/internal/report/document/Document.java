package co.baluarte.internal.report.document;

import java.util.List;
import java.util.stream.Stream;

/**
 * A whole report, from which both the page and the workbook are written.
 *
 * @param banner a warning for every printed page and every sheet; empty for none
 */
public record Document(
    Wording wording,
    String title,
    String subtitle,
    String banner,
    List<Verdict> verdicts,
    List<String> caveats,
    List<Section> sections) {
  public List<Notice> warnings() {
    return sections.stream()
        .flatMap(section -> section.notices().stream())
        .filter(notice -> notice.level() == Notice.Level.WARNING)
        .distinct()
        .toList();
  }

  /** Its warnings, and the parts that it lacks. */
  public List<Notice> gaps() {
    return Stream.concat(
            verdicts.stream().map(Verdict::notices), sections.stream().map(Section::notices))
        .flatMap(List::stream)
        .filter(notice -> notice.level() != Notice.Level.NOTE)
        .distinct()
        .toList();
  }
}
