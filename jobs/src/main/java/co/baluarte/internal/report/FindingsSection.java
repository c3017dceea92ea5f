package co.baluarte.internal.report;

import co.baluarte.internal.method.finding.Severity;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.StoredFinding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The findings of the cited runs, with many of one kind summed up. */
record FindingsSection(Sources sources, Wording wording) {
  private static final int LISTED_OF_A_KIND = 4;
  private static final int SUBJECTS_NAMED = 6;
  private static final int CAVEATS = 3;

  /** Findings of several runs are shown once if they agree in all of these. */
  private record Identity(
      String code, String subject, String message, String file, @Nullable Long line) {}

  private record Kind(Severity severity, String code) {}

  Section build() {
    Section section = new Section(wording, "findings");
    List<StoredFinding> shown = shown();
    long warnings = shown.stream().filter(StoredFinding::isWarning).count();
    section.note("note.findings", warnings, shown.size() - warnings);
    ReportTable digest = section.table("findings").onPage(Integer.MAX_VALUE).pageOnly();
    ReportTable all = section.table("all_findings").workbookOnly();
    Map<Kind, List<StoredFinding>> kinds = new LinkedHashMap<>();
    for (StoredFinding row : shown) {
      kinds
          .computeIfAbsent(new Kind(row.severity(), row.code()), key -> new ArrayList<>())
          .add(row);
      all.row(
          severity(row),
          row.command(),
          row.code(),
          subject(row),
          wording.finding(row),
          row.amount(),
          row.file(),
          row.line());
    }
    for (List<StoredFinding> kind : kinds.values()) {
      if (kind.size() <= LISTED_OF_A_KIND) {
        kind.forEach(row -> digest.row(severity(row), subject(row), 1, wording.finding(row)));
      } else {
        StoredFinding first = kind.get(0);
        String summary = wording.finding(first) + " " + wording.say("findings.alike", others(kind));
        digest.row(severity(first), subject(first), kind.size(), summary);
      }
    }
    return section;
  }

  /** The first screen's caveats: the warnings with the most money at stake, one for each code. */
  List<String> caveats() {
    return shown().stream()
        .filter(StoredFinding::isWarning)
        .collect(
            Collectors.groupingBy(StoredFinding::code, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .limit(CAVEATS)
        .map(this::caveat)
        .toList();
  }

  private String caveat(List<StoredFinding> kind) {
    StoredFinding first = kind.get(0);
    long others = kind.stream().map(StoredFinding::subject).distinct().count() - 1;
    boolean ofSegment = wording.has("segment." + first.subject());
    // A doubt's own text says what is at stake.
    Long pesos = first.isDoubt() ? null : first.amount();
    return (ofSegment ? subject(first) + ". " : "")
        + wording.finding(first)
        + (pesos == null ? "" : " " + wording.say("caveat.amount", wording.amount(pesos)))
        + (others == 0 ? "" : " " + wording.say("caveat.alike", others));
  }

  private List<StoredFinding> shown() {
    Set<Identity> seen = new HashSet<>();
    return sources.findings().stream()
        .sorted(StoredFinding.BY_IMPORTANCE)
        .filter(row -> seen.add(identity(row)))
        .toList();
  }

  private String others(List<StoredFinding> kind) {
    List<String> subjects = kind.stream().skip(1).map(this::subject).distinct().toList();
    return subjects.stream()
        .limit(SUBJECTS_NAMED)
        .collect(Collectors.joining(", ", "", subjects.size() > SUBJECTS_NAMED ? "…" : "."));
  }

  private static Identity identity(StoredFinding row) {
    String file = Objects.requireNonNullElse(row.file(), "");
    return new Identity(row.code(), row.subject(), row.message(), file, row.line());
  }

  private String severity(StoredFinding row) {
    return wording.name("severity", row.severity().code());
  }

  private String subject(StoredFinding row) {
    return wording.has("segment." + row.subject())
        ? wording.name("segment", row.subject())
        : wording.names(wording.name("input", row.subject()));
  }
}
