package co.baluarte.internal.report;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The open doubts of every run that a pack rests on, and who decided the others. */
public record DoubtsSection(Sources sources, Wording wording) {
  private record Decided(
      String code,
      @Nullable String subject,
      DecisionRow.Action action,
      String by,
      String reason,
      @Nullable LocalDate from,
      @Nullable LocalDate to) {}

  /** {@code date} is the pack's day, or the first of its month. */
  public Section build(LocalDate date) {
    Section section = new Section(wording, "doubts");
    List<DoubtCase> open = DoubtCase.open(sources.doubts());
    if (open.isEmpty()) {
      section.note("note.no_doubts");
    } else {
      section.warn(
          "",
          "warning.doubts",
          open.size(),
          open.stream()
              .map(doubt -> kind(doubt.finding().code()))
              .distinct()
              .collect(Collectors.joining("; ")));
    }

    warnOfFirstAccepted(section, date);
    addOpen(section.table("doubts").lastColumnOffPage(), open);
    addDecisions(section.table("decisions"));
    return section;
  }

  /**
   * Covers the days that no earlier pack has: those after the previous {@code daily}, or in a store
   * without any, after the previous stored day.
   */
  private void warnOfFirstAccepted(Section section, LocalDate date) {
    NavigableSet<LocalDate> dailies = sources.dates(Tables.DISCLOSURE).headSet(date, true);
    LocalDate seen =
        Objects.requireNonNullElse(
            (dailies.isEmpty() ? sources.dates(Tables.MEMBER_RISK) : dailies).lower(date),
            LocalDate.MIN);
    List<StoredFinding> doubts = sources.doubts();
    List<String> unseen =
        DoubtCase.firstAccepted(
                doubts.stream()
                    .filter(row -> row.day().isAfter(seen) && !row.day().isAfter(date))
                    .toList(),
                doubts.stream().filter(row -> row.day().equals(seen)).toList(),
                () -> sources.peek(Tables.DECISIONS, Partitions.between(seen, LocalDate.MAX)))
            .stream()
            .map(doubt -> inBrief(doubt.finding()))
            .toList();
    if (!unseen.isEmpty()) {
      section.warn("", "warning.first_accepted", String.join("; ", unseen));
    }
  }

  private String inBrief(StoredFinding doubt) {
    Long pesos = doubt.amount();
    return wording.say(
        pesos == null ? "doubt.brief" : "doubt.brief_amount",
        kind(doubt.code()),
        wording.name("segment", doubt.subject()),
        wording.shortDate(doubt.day()),
        pesos == null ? "" : wording.amount(pesos));
  }

  private void addOpen(ReportTable table, List<DoubtCase> open) {
    for (DoubtCase doubt : open) {
      StoredFinding finding = doubt.finding();
      String message =
          wording.finding(finding)
              + (finding.file() == null
                  ? ""
                  : " "
                      + wording.say(
                          finding.line() == null ? "doubt.file" : "doubt.line",
                          finding.file(),
                          String.valueOf(finding.line())));
      table.row(
          kind(finding.code()),
          doubt.days().first(),
          doubt.days().last(),
          message,
          finding.amount(),
          Cell.text(Format.CODE, finding.code()));
    }
  }

  /**
   * Lists the decisions that the runs were given, and later ones that accepted a doubt of theirs.
   */
  private void addDecisions(ReportTable table) {
    Set<Decided> listed = new LinkedHashSet<>();
    sources
        .decisions()
        .forEach(
            row ->
                listed.add(
                    new Decided(
                        row.code(),
                        row.subject(),
                        row.action(),
                        row.decidedBy(),
                        row.reason(),
                        row.fromDate(),
                        row.toDate())));
    for (DoubtCase doubt : DoubtCase.accepted(sources.doubts())) {
      StoredFinding row = doubt.finding();
      Decided closing =
          new Decided(
              row.code(),
              row.subject(),
              DecisionRow.Action.ACCEPT,
              requireNonNull(row.decidedBy()),
              requireNonNull(row.decisionReason()),
              doubt.from(),
              doubt.to());
      if (listed.stream()
          .noneMatch(
              given ->
                  given.code().equals(closing.code())
                      && given.by().equals(closing.by())
                      && given.reason().equals(closing.reason()))) {
        listed.add(closing);
      }
    }
    listed.forEach(
        row ->
            table.row(
                kind(row.code()),
                row.subject(),
                wording.name("action", row.action().code()),
                row.from(),
                row.to(),
                row.by(),
                row.reason()));
  }

  private String kind(String code) {
    return wording.name("doubt", code);
  }
}
