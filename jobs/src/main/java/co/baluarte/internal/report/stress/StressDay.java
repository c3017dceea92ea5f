package co.baluarte.internal.report.stress;

import co.baluarte.internal.job.FundJob;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.HistorySettings;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.method.stress.ScenarioShock;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What every part of a stress pack knows about its day. */
final class StressDay {
  record ScenarioKey(Segment segment, String set, String name) {}

  private final Sources sources;
  private final LocalDate date;
  private final Stored<Run> run;
  private final BusinessCalendar calendar;
  private final Wording wording;
  private final List<MemberRisk> members;

  /** Over the 12 months, the worst scenario of each set that sizes the fund. */
  private final List<WorstCover> year;

  private final List<WorstCover> otherSets;

  private final Map<ScenarioKey, Cover> covers = new LinkedHashMap<>();
  private final Map<Segment, Map<YearMonth, Optional<MonthFund>>> funds =
      new EnumMap<>(Segment.class);
  private final ScenarioNames scenarioNames;
  private final List<ScenarioShock> shocks;

  StressDay(Sources sources, LocalDate date, Language language) {
    this.sources = sources;
    this.date = date;
    run = sources.cite(Tables.MEMBER_RISK, Partitions.on(date));
    wording = sources.wording(language, run, date);
    scenarioNames = new ScenarioNames(wording);
    calendar = sources.calendarOf(run);
    members = sources.members(date);
    Map<LocalDate, FundSets> sets = new HashMap<>();
    Predicate<WorstCover> sizes =
        row -> sets.computeIfAbsent(row.date(), sources::fundSets).has(row.scenarioSet());
    List<WorstCover> stored =
        sources.read(Tables.WORST_COVER, Partitions.between(Disclosure.yearStart(date), date));
    year = stored.stream().filter(sizes).toList();
    otherSets =
        stored.stream()
            .filter(row -> row.date().equals(date) && !sizes.test(row))
            .sorted(WorstCover.BY_SEVERITY.reversed())
            .toList();
    Partitions stressed = Partitions.between(Disclosure.yearStart(date), date, StressJob.COMMAND);
    shocks = sources.read(Tables.SCENARIO_SHOCKS, Partitions.on(date));
    sources.carryDoubts(stressed);
    sources.carryExclusions(stressed);
    List<Cover> ranked = sources.read(Tables.COVER, Partitions.on(date));
    ranked.sort(
        Comparator.comparingLong(Cover::cover2)
            .reversed()
            .thenComparing(Cover::scenarioSet)
            .thenComparing(Cover::scenario));
    for (Cover cover : ranked) {
      covers.put(new ScenarioKey(cover.segment(), cover.scenarioSet(), cover.scenario()), cover);
    }
  }

  Sources sources() {
    return sources;
  }

  LocalDate date() {
    return date;
  }

  BusinessCalendar calendar() {
    return calendar;
  }

  YearMonth month() {
    return YearMonth.from(date);
  }

  <R> List<R> read(StoreTable<R> table, Predicate<R> wanted) {
    return sources.read(table, Partitions.on(date), wanted);
  }

  /** The members' losses in the scenarios with some names, of any set. */
  List<MemberStress> lossesIn(Set<String> scenarios) {
    return sources.readWhere(Tables.MEMBER_STRESS, Partitions.on(date), "scenario", scenarios);
  }

  Wording wording() {
    return wording;
  }

  Section section(String key) {
    return new Section(wording, key);
  }

  List<Segment> segments() {
    return members.stream().map(MemberRisk::segment).distinct().sorted().toList();
  }

  /** The largest loss first. */
  List<MemberRisk> members(Segment segment) {
    ToLongFunction<MemberRisk> loss = row -> Objects.requireNonNullElse(row.worstLoss(), -1L);
    Comparator<MemberRisk> size =
        Comparator.comparingLong(loss).thenComparingLong(MemberRisk::margin);
    return members.stream()
        .filter(row -> row.segment() == segment)
        .sorted(size.reversed().thenComparing(MemberRisk::member))
        .toList();
  }

  /** The day's historical scenarios, the largest cover 2 first. */
  List<Cover> historical(Segment segment) {
    return covers.values().stream()
        .filter(row -> row.segment() == segment && row.scenarioSet().equals(HistoricalSet.NAME))
        .toList();
  }

  Optional<Cover> cover(ScenarioKey scenario) {
    return Optional.ofNullable(covers.get(scenario));
  }

  /**
   * Each stored day of the 12 months, with the worst scenario of each of the fund's sets, the worst
   * first.
   */
  NavigableMap<LocalDate, List<WorstCover>> year(Segment segment) {
    return year.stream()
        .filter(row -> row.segment() == segment)
        .sorted(WorstCover.BY_SEVERITY.reversed())
        .collect(Collectors.groupingBy(WorstCover::date, TreeMap::new, Collectors.toList()));
  }

  List<WorstCover> worstBySet(Segment segment) {
    return year(segment).getOrDefault(date, List.of());
  }

  /** The day's worst scenario of each set that does not size the fund, the worst first. */
  List<WorstCover> otherSets(Segment segment) {
    return otherSets.stream().filter(row -> row.segment() == segment).toList();
  }

  /** Whether any run that the pack has rested on so far has an open doubt. */
  boolean isProvisional() {
    return sources.doubts().stream().anyMatch(StoredFinding::isOpenDoubt);
  }

  void carryDoubtsOfFund(YearMonth month) {
    sources.carryDoubts(Partitions.on(month.atDay(1), FundJob.COMMAND));
  }

  /** The business days of its historical moves. */
  int moveDays() {
    return run.row()
        .setting(HistorySettings.DAYS)
        .map(Integer::parseInt)
        .orElse(ContractMoves.CLOSE_OUT_DAYS);
  }

  Optional<WorstCover> worst(Segment segment) {
    return worstBySet(segment).stream().findFirst();
  }

  /** The segments with stress in the 12 months, even if they have none today. */
  List<Segment> segmentsOfYear() {
    return year.stream().map(WorstCover::segment).distinct().sorted().toList();
  }

  Optional<MonthFund> fund(Segment segment, YearMonth month) {
    return funds
        .computeIfAbsent(segment, key -> new HashMap<>())
        .computeIfAbsent(month, key -> MonthFund.read(sources, key, segment));
  }

  /** A day's verdict. Empty if the day is not stored, or has no fund. */
  Optional<FundTest> test(Segment segment, LocalDate day) {
    // Reading the month's fund makes the pack rest on its run.
    Optional<MonthFund> unused = fund(segment, YearMonth.from(day));
    return sources.verdicts().fundTests(YearMonth.from(day), segment).stream()
        .filter(test -> test.date().equals(day))
        .findFirst();
  }

  /** Whether a set is among those that decide the day's verdict. */
  boolean decides(String set) {
    return sources.fundSets(date).has(set);
  }

  /** The fund of the day's own month; failing that the next month's, as a mere reference. */
  Optional<MonthFund> fund(Segment segment) {
    return fund(segment, month()).or(() -> fund(segment, month().plusMonths(1)));
  }

  /** Of a set's worst scenario of this day. A day of the first release has none. */
  List<ScenarioShock> shocks(WorstCover worst) {
    return shocks.stream()
        .filter(
            row ->
                row.segment() == worst.segment() && row.scenarioSet().equals(worst.scenarioSet()))
        .filter(row -> ScenarioNames.isShown(Math.max(-row.lowest(), row.highest())))
        .sorted(Comparator.comparing(ScenarioShock::family))
        .toList();
  }

  /**
   * The stored days of the 12 months that had another edition than the one before, each with the
   * date of its own.
   */
  NavigableMap<LocalDate, LocalDate> editionChanges(Segment segment) {
    NavigableMap<LocalDate, LocalDate> changes = new TreeMap<>();
    LocalDate before = null;
    for (LocalDate stored : year(segment).keySet()) {
      LocalDate edition =
          sources
              .writerOf(Tables.WORST_COVER, Partitions.on(stored))
              .flatMap(writer -> writer.row().editionOn(RulebookPart.of(segment), stored))
              .orElse(before);
      if (before != null && !before.equals(edition)) {
        changes.put(stored, edition);
      }
      before = edition;
    }
    return changes;
  }

  /** It asks for every set, so that the day loses none. */
  String stressCommand() {
    return "baluarte stress --date " + date + " --scenarios all --data DIR";
  }

  ScenarioNames scenarioNames() {
    return scenarioNames;
  }

  /** A scenario of this day, in words. */
  String scenario(Segment segment, String set, String name) {
    Optional<Cover> cover = cover(new ScenarioKey(segment, set, name));
    return scenarioNames.describe(set, name, cover.map(Cover::proxiedExposure).orElse(null));
  }

  String scenario(WorstCover worst) {
    return scenarioNames.describe(worst.scenarioSet(), worst.scenario(), worst.proxiedExposure());
  }

  String set(String code) {
    return wording.name("set", code);
  }

  /** The groups that leave a loss. */
  String groups(String first, long firstLoss, @Nullable String second, long secondLoss) {
    if (firstLoss <= 0) {
      return wording.say("groups.none");
    }
    return second == null || secondLoss <= 0 ? first : first + " + " + second;
  }

  String groups(WorstCover worst) {
    return groups(worst.firstGroup(), worst.firstLoss(), worst.secondGroup(), worst.secondLoss());
  }
}
