package co.baluarte.internal.report;

import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.Run;
import co.baluarte.internal.store.Stored;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How every pack ends: the findings, the assumptions, the editions and the runs. */
public record ClosingSections(Sources sources, Wording wording, Audience audience) {
  private record Setting(String name, String value) {}

  public List<Section> build(String assumptions) {
    return List.of(
        new FindingsSection(sources, wording, audience).build(),
        assumptions(assumptions),
        identity());
  }

  private Section assumptions(String list) {
    Section section = new Section(wording, "assumptions");
    section.note("note.assumptions");
    section.addItems(list);
    Map<Setting, Set<String>> commands =
        new TreeMap<>(Comparator.comparing(Setting::name).thenComparing(Setting::value));
    for (Stored<Run> run : sources.cited()) {
      for (String assignment :
          Stream.concat(
                  run.row().settings().stream(),
                  run.row().arguments().stream()
                      .filter(
                          flag -> flag.startsWith("--deltas=") || flag.startsWith("--edition=")))
              .toList()) {
        String[] parts = assignment.split("=", 2);
        commands
            .computeIfAbsent(new Setting(parts[0], parts[1]), key -> new LinkedHashSet<>())
            .add(run.row().command());
      }
    }
    ReportTable table = section.table("settings");
    commands.forEach(
        (setting, used) ->
            table.row(
                setting.name().startsWith("haircut.")
                    ? wording.say("setting.haircut", setting.name().substring("haircut.".length()))
                    : wording.name("setting", setting.name()),
                Cell.text(Format.CODE, setting.name()),
                value(setting),
                String.join(", ", used)));
    return section;
  }

  private String value(Setting setting) {
    if (!setting.value().matches("\\d+(\\.\\d+)?%?")) {
      return wording.name("value", setting.value());
    }
    BigDecimal number = new BigDecimal(setting.value().replace("%", ""));
    if (Set.of("fund.floor", "fund.minimum_contribution", "fund.house_capital")
        .contains(setting.name())) {
      return wording.pesos(number.longValue());
    }
    return wording.show(
        Cell.of(Format.PERCENT, setting.value().endsWith("%") ? number.movePointLeft(2) : number));
  }

  private Section identity() {
    Section section = new Section(wording, "identity");
    section.note("note.identity");
    ReportTable editions = section.table("editions");
    sources.cited().stream()
        .flatMap(run -> run.row().editions().stream())
        .distinct()
        .sorted(Comparator.comparing(Run.EditionUsed::edition))
        .forEach(
            edition ->
                editions.row(
                    edition.edition(),
                    bulletin(edition.bulletin()),
                    Cell.text(Format.CODE, edition.sha256())));
    ReportTable runs = section.table("runs").onPage(sources.cited().size());
    Stream.concat(sources.cited().stream(), sources.all().stream())
        .distinct()
        .forEach(
            run ->
                runs.row(
                    Cell.text(Format.CODE, run.runId()),
                    run.row().command(),
                    run.row().fromDate(),
                    run.row().toDate(),
                    wording.shortDate(LocalDate.ofInstant(run.row().finishedAt(), ZoneOffset.UTC))
                        + " "
                        + LocalTime.ofInstant(run.row().finishedAt(), ZoneOffset.UTC)
                            .truncatedTo(ChronoUnit.MINUTES),
                    run.row().productVersion()));
    // A file's path may name the member that sent it.
    if (audience.isHouse()) {
      ReportTable inputs = section.table("inputs").onPage(20);
      sources.cited().stream()
          .flatMap(run -> run.row().inputs().stream())
          .distinct()
          .forEach(
              input ->
                  inputs.row(
                      wording.name("input", input.kind()),
                      Cell.text(Format.CODE, input.location()),
                      input.rows(),
                      Cell.text(Format.CODE, input.sha256())));
    }
    return section;
  }

  /** The shipped editions cite their bulletins in English. A user's citation is left as written. */
  private String bulletin(String citation) {
    Matcher numbered =
        Pattern.compile("CRCC (Boletín \\w+) no\\. (\\d+)(?: of (\\S+))?, in force from (\\S+)")
            .matcher(citation);
    if (numbered.matches()) {
      return wording.say(
          numbered.group(3) == null ? "bulletin.numbered" : "bulletin.dated",
          numbered.group(1),
          numbered.group(2),
          numbered.group(4),
          String.valueOf(numbered.group(3)));
    }
    Matcher amendment =
        Pattern.compile(
                "CRCC amendment of articles? ([\\d.]+)(?: and ([\\d.]+))? of the Circular Única, in"
                    + " force from (\\S+)")
            .matcher(citation);
    return amendment.matches()
        ? wording.say(
            amendment.group(2) == null ? "bulletin.article" : "bulletin.articles",
            amendment.group(1),
            amendment.group(3),
            String.valueOf(amendment.group(2)))
        : citation;
  }
}
