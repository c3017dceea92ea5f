package co.baluarte.internal.report;

import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.SyntheticData;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.hedge.PairSeries;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.pricing.HoldingAudit;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.WeakSpots;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.StoredFinding;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The findings of the cited runs, with many of one kind summed up. */
record FindingsSection(Sources sources, Wording wording, Audience audience) {
  private static final int LISTED_OF_A_KIND = 4;
  private static final int SUBJECTS_NAMED = 6;

  /**
   * Kinds that speak of the rulebook or of the whole house. Any other may quote a member's data.
   */
  private static final List<Class<? extends Observation>> FOR_MEMBERS =
      List.of(
          HoldingAudit.AssumedStress.class,
          PairSeries.CreditAboveCorrelation.class,
          SegmentFund.DaysMissing.class,
          PairSeries.InsufficientHistory.class,
          HoldingAudit.LikelyMisprint.class,
          SegmentFund.NoStressRisk.class,
          WeakSpots.NoStressTable.class,
          EditionId.OldEdition.class,
          HoldingAudit.SettledCell.class,
          WeakSpots.StressDiffersByMarket.class,
          SyntheticData.class,
          WeakSpots.ThinCredit.class);

  Section build() {
    Section section = new Section(wording, "findings");
    Map<List<String>, StoredFinding> distinct = new LinkedHashMap<>();
    sources.findings().stream()
        .sorted(
            Comparator.comparing((StoredFinding row) -> !row.isWarning())
                .thenComparingLong(row -> -Objects.requireNonNullElse(row.amount(), 0L))
                .thenComparing(StoredFinding::code)
                .thenComparing(StoredFinding::subject)
                .thenComparing(StoredFinding::message))
        .forEach(
            row ->
                distinct.putIfAbsent(
                    List.of(
                        row.code(),
                        row.subject(),
                        row.message(),
                        file(row),
                        String.valueOf(row.line())),
                    row));
    List<StoredFinding> shown =
        distinct.values().stream()
            .filter(row -> audience.isHouse() || row.isAmong(FOR_MEMBERS))
            .toList();
    long warnings = shown.stream().filter(StoredFinding::isWarning).count();
    section.note("note.findings", warnings, shown.size() - warnings);
    if (!audience.isHouse()) {
      section.note("note.findings_withheld");
    }
    ReportTable digest = section.table("findings").onPage(Integer.MAX_VALUE).pageOnly();
    for (List<StoredFinding> kind :
        shown.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.severity() + row.code(), LinkedHashMap::new, Collectors.toList()))
            .values()) {
      if (kind.size() <= LISTED_OF_A_KIND) {
        kind.forEach(row -> digest.row(severity(row), subject(row), 1, message(row)));
      } else {
        digest.row(
            severity(kind.get(0)),
            subject(kind.get(0)),
            kind.size(),
            message(kind.get(0)) + " " + wording.say("findings.alike", others(kind)));
      }
    }
    ReportTable all = section.table("all_findings").workbookOnly();
    shown.forEach(
        row ->
            all.row(
                severity(row),
                row.command(),
                row.code(),
                subject(row),
                message(row),
                row.amount(),
                audience.isHouse() ? row.file() : null,
                audience.isHouse() ? row.line() : null));
    return section;
  }

  private String others(List<StoredFinding> kind) {
    List<String> subjects = kind.stream().skip(1).map(this::subject).distinct().toList();
    return subjects.stream()
        .limit(SUBJECTS_NAMED)
        .collect(Collectors.joining(", ", "", subjects.size() > SUBJECTS_NAMED ? "…" : "."));
  }

  private static String file(StoredFinding row) {
    return Objects.requireNonNullElse(row.file(), "");
  }

  private String severity(StoredFinding row) {
    return wording.name("severity", row.severity().code());
  }

  private String message(StoredFinding row) {
    return wording.language() == Language.ES ? row.messageEs() : row.message();
  }

  private String subject(StoredFinding row) {
    return wording.has("segment." + row.subject())
        ? wording.name("segment", row.subject())
        : wording.name("input", row.subject());
  }
}
