package co.baluarte.internal.report.document;

import java.util.List;
import java.util.stream.Stream;

/**
 * A whole report, from which both the page and the workbook are written.
 *
 * @param banner a warning for every printed page and every sheet; empty for none
 * @param history what the first page says of restatements and of the pack that this one replaces
 */
public record Document(
    Wording wording,
    String title,
    String subtitle,
    String banner,
    List<Verdict> verdicts,
    List<String> caveats,
    List<Section> sections,
    List<String> history) {
  public Document(
      Wording wording,
      String title,
      String subtitle,
      String banner,
      List<Verdict> verdicts,
      List<String> caveats,
      List<Section> sections) {
    this(wording, title, subtitle, banner, verdicts, caveats, sections, List.of());
  }

  /** The same with other sections, and with some lines before the rest of its history. */
  public Document with(List<String> lines, List<Section> others) {
    return new Document(
        wording,
        title,
        subtitle,
        banner,
        verdicts,
        caveats,
        others,
        Stream.concat(lines.stream(), history.stream()).toList());
  }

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
