package co.baluarte.internal.report;

import co.baluarte.internal.check.basis.FigureSettings;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.file.UriPassword;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.StoredRequest;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.HistorySettings;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How every pack ends: the findings, the assumptions, the editions, the runs and a glossary. */
public record ClosingSections(Sources sources, Wording wording) {
  private record Setting(String name, String value) {}

  /** {@code pack} is stress or deltas. */
  public List<Section> build(String pack) {
    return List.of(
        new FindingsSection(sources, wording).build(),
        assumptions("assumptions." + pack),
        identity(),
        glossary("terms." + pack));
  }

  /**
   * How a member's copy ends. Findings, doubts, inputs and other segments' editions all tell of the
   * whole book, so it only says whether the figures are in doubt.
   */
  public List<Section> forMember(String pack, Run run, List<Segment> segments, LocalDate day) {
    List<Run.EditionUsed> editions =
        run.editions().stream()
            .filter(
                used ->
                    segments.stream()
                        .map(RulebookPart::of)
                        .anyMatch(
                            part ->
                                used.isOf(part)
                                    && run.editionOn(part, day)
                                        .orElseThrow()
                                        .equals(used.inForce())))
            .toList();
    Section identity = editionsAndRuns(editions, List.of());
    if (!DoubtCase.open(sources.doubts()).isEmpty()) {
      identity.warn("", "warning.provisional");
    }
    if (!sources.changesRestedOn().isEmpty()) {
      identity.warn("", "warning.changed_outside");
    }
    return List.of(
        assumptions("assumptions." + pack),
        identity,
        glossary(pack.equals("stress") ? "terms.statement" : "terms." + pack));
  }

  /** For the first screen. */
  public List<String> caveats() {
    return new FindingsSection(sources, wording).caveats();
  }

  private Section glossary(String list) {
    Section section = new Section(wording, "glossary");
    ReportTable table = section.table("glossary");
    List<String> terms = wording.list(list);
    for (int term = 0; term < terms.size(); term += 2) {
      table.row(terms.get(term), terms.get(term + 1));
    }
    return section;
  }

  private Section assumptions(String list) {
    Section section = new Section(wording, "assumptions");
    section.note("note.assumptions");
    section.addItems(list);
    Map<Setting, Set<String>> commands =
        new TreeMap<>(Comparator.comparing(Setting::name).thenComparing(Setting::value));
    for (Stored<Run> run : sources.cited()) {
      for (Setting setting : settingsOf(run.row())) {
        commands
            .computeIfAbsent(setting, key -> new LinkedHashSet<>())
            .add(wording.name("command", run.row().command()));
      }
    }
    Map<LocalDate, FigureSettings> stressed = sources.settingsByDay();
    for (String name : FigureSettings.NAMES) {
      Map<String, NavigableSet<LocalDate>> byValue = FigureSettings.daysByValue(name, stressed);
      String stress = wording.name("command", StressJob.COMMAND);
      byValue.forEach(
          (value, days) -> {
            Set<String> used =
                commands.computeIfAbsent(new Setting(name, value), key -> new LinkedHashSet<>());
            used.remove(stress);
            used.add(
                byValue.size() == 1
                    ? stress
                    : wording.say("settings.days", days.size(), days.first(), days.last()));
          });
    }
    ReportTable table = section.table("settings").lastColumnOffPage();
    commands.forEach(
        (setting, used) ->
            table.row(
                setting.name().startsWith("haircut.")
                    ? wording.say("setting.haircut", setting.name().substring("haircut.".length()))
                    : wording.name("setting", setting.name()),
                value(setting),
                String.join(", ", used),
                Cell.text(Format.CODE, setting.name())));
    return section;
  }

  /** The language, and how inputs are kept, bear on no figure and are left out. */
  private static List<Setting> settingsOf(Run run) {
    List<Setting> settings = new ArrayList<>();
    run.settingValues().forEach((name, value) -> settings.add(new Setting(name, value)));
    settings.removeIf(
        one -> one.name().startsWith("store.") || one.name().equals(SettingsReader.LANGUAGE));
    StoredRequest.rulesOf(run)
        .ifPresent(
            rules -> {
              settings.add(new Setting(FigureSettings.DELTAS, rules.deltas().code()));
              if (rules.edition() != null) {
                settings.add(new Setting("--edition", rules.edition().toString()));
              }
            });
    // A run that read no prices took its figures from stored days, under their own settings.
    if (run.inputs().stream().noneMatch(input -> input.kind().equals(InputKind.PRICES.name()))) {
      settings.removeIf(one -> FigureSettings.NAMES.contains(one.name()));
    }
    return settings;
  }

  private String value(Setting setting) {
    if (setting.name().equals(FundSets.SETTING)) {
      FundSets sets = FundSets.parse(setting.value());
      return ScenarioChoice.names().stream()
          .filter(sets::has)
          .map(set -> wording.name("set", set))
          .collect(Collectors.joining(", "));
    }
    if (setting.name().equals("history.from")) {
      return setting.value().isEmpty()
          ? wording.say("value.whole_history")
          : wording.shortDate(LocalDate.parse(setting.value()));
    }
    if (Set.of(HistorySettings.DAYS, "trm.lag", "alert.concentration_days")
        .contains(setting.name())) {
      return setting.value();
    }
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

  private Section editionsAndRuns(List<Run.EditionUsed> editionsUsed, List<Stored<Run>> otherRuns) {
    Section section = new Section(wording, "identity");
    section.note("note.identity");
    ReportTable editions = section.table("editions");
    List<Run.EditionUsed> used = new ArrayList<>(editionsUsed);
    used.sort(Comparator.comparing(Run.EditionUsed::edition));
    for (Run.EditionUsed edition : used) {
      Cell hash = Cell.text(Format.CODE, edition.sha256());
      editions.row(
          wording.names(edition.edition()),
          new EditionTitles(wording).of(edition.bulletin()),
          hash);
    }
    ReportTable runs = section.table("runs").onPage(sources.cited().size());
    for (Stored<Run> stored :
        Stream.concat(sources.cited().stream(), otherRuns.stream()).distinct().toList()) {
      Run run = stored.row();
      LocalDateTime end = LocalDateTime.ofInstant(run.finishedAt(), ZoneOffset.UTC);
      LocalTime time = end.toLocalTime().truncatedTo(ChronoUnit.MINUTES);
      String finished = wording.shortDate(end.toLocalDate()) + " " + time;
      Cell id = Cell.text(Format.CODE, stored.runId());
      runs.row(
          id,
          wording.name("command", run.command()),
          run.fromDate(),
          run.toDate(),
          finished,
          run.productVersion());
    }
    return section;
  }

  private Section identity() {
    Section section = editionsAndRuns(ofCitedRuns(Run::editions), sources.all());
    addKeptChanges(section);
    ReportTable inputs = section.table("inputs").onPage(20);
    for (Run.InputUsed input :
        ofCitedRuns(run -> run.inputs().stream().map(Run.InputUsed::content).toList())) {
      Cell location = Cell.text(Format.CODE, UriPassword.hiddenIn(input.location()));
      Cell hash = Cell.text(Format.CODE, input.sha256());
      inputs.row(wording.name("input", input.kind()), location, input.rows(), hash);
    }
    return section;
  }

  private void addKeptChanges(Section section) {
    for (Run.KeptChange change : sources.changesRestedOn()) {
      section.warn(
          "",
          "warning.kept_change",
          change.table(),
          change.operation(),
          Long.toString(change.commit()));
    }
    if (sources.keptChanges().isEmpty()) {
      return;
    }
    ReportTable table = section.table("kept_changes");
    for (Run.KeptChange change : sources.keptChanges()) {
      List<Partitions> changed = change.partitions();
      boolean dated = !changed.contains(Partitions.ALL);
      table.row(
          Cell.text(Format.CODE, change.table()),
          change.commit(),
          change.operation(),
          change.user(),
          dated ? changed.get(0).from() : null,
          dated ? changed.get(changed.size() - 1).to() : null,
          LocalDate.ofInstant(change.keptAt(), ZoneOffset.UTC));
    }
  }

  private <T> List<T> ofCitedRuns(Function<Run, List<T>> part) {
    return sources.cited().stream()
        .map(Stored::row)
        .map(part)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }
}
