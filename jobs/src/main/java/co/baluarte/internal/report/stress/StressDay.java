package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What every part of a stress pack knows about its day. */
final class StressDay {
  private record ScenarioKey(Segment segment, String set, String name) {}

  private final Sources sources;
  private final LocalDate date;
  private final Audience audience;
  private final Wording wording;
  private final List<MemberRisk> members;
  private final List<WorstCover> year;
  private final List<Cover> covers;
  private final Map<ScenarioKey, Cover> coverOf = new HashMap<>();
  private final Map<Segment, Map<YearMonth, Optional<MonthFund>>> funds =
      new EnumMap<>(Segment.class);
  private final ScenarioNames scenarioNames;

  StressDay(Sources sources, LocalDate date, Audience audience) {
    this.sources = sources;
    this.date = date;
    this.audience = audience;
    wording = new Wording(audience.language());
    scenarioNames = new ScenarioNames(wording, audience.isHouse());
    sources.cite(Tables.MEMBER_RISK, Partitions.on(date));
    members = sources.read(Tables.MEMBER_RISK, Partitions.on(date));
    year = sources.read(Tables.WORST_COVER, Partitions.between(yearStart(date), date));
    covers = sources.read(Tables.COVER, Partitions.on(date));
    covers.sort(
        Comparator.comparingLong(Cover::cover2)
            .reversed()
            .thenComparing(Cover::scenarioSet)
            .thenComparing(Cover::scenario));
    covers.forEach(
        cover ->
            coverOf.put(
                new ScenarioKey(cover.segment(), cover.scenarioSet(), cover.scenario()), cover));
  }

  /** The first day of the 12 months that end on a date. */
  static LocalDate yearStart(LocalDate date) {
    return date.minusYears(1).plusDays(1);
  }

  Sources sources() {
    return sources;
  }

  LocalDate date() {
    return date;
  }

  YearMonth month() {
    return YearMonth.from(date);
  }

  Partitions slice() {
    return Partitions.on(date);
  }

  Audience audience() {
    return audience;
  }

  Wording wording() {
    return wording;
  }

  Section section(String key) {
    return new Section(wording, key);
  }

  /** Those in which the audience has anything. */
  List<Segment> segments() {
    return members.stream()
        .filter(row -> audience.sees(row.member()))
        .map(MemberRisk::segment)
        .distinct()
        .sorted()
        .toList();
  }

  /** Those that the audience may see, the largest loss first. */
  List<MemberRisk> members(Segment segment) {
    return members.stream()
        .filter(row -> row.segment() == segment && audience.sees(row.member()))
        .sorted(
            Comparator.comparingLong(
                    (MemberRisk row) -> Objects.requireNonNullElse(row.worstLoss(), -1L))
                .thenComparingLong(MemberRisk::margin)
                .reversed()
                .thenComparing(MemberRisk::member))
        .toList();
  }

  /** Every scenario of the day, the largest cover 2 first. */
  List<Cover> covers(Segment segment) {
    return covers.stream().filter(row -> row.segment() == segment).toList();
  }

  /** Each stored day of the 12 months, with the worst scenario of each set, the worst first. */
  NavigableMap<LocalDate, List<WorstCover>> year(Segment segment) {
    return year.stream()
        .filter(row -> row.segment() == segment)
        .sorted(WorstCover.BY_SEVERITY.reversed())
        .collect(Collectors.groupingBy(WorstCover::date, TreeMap::new, Collectors.toList()));
  }

  List<WorstCover> worstBySet(Segment segment) {
    return year(segment).getOrDefault(date, List.of());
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

  /** The fund of the day's own month; failing that the next month's, as a mere reference. */
  Optional<MonthFund> fund(Segment segment) {
    return fund(segment, month()).or(() -> fund(segment, month().plusMonths(1)));
  }

  ScenarioNames scenarioNames() {
    return scenarioNames;
  }

  /** A scenario of this day, in words. */
  String scenario(Segment segment, String set, String name) {
    Cover cover = coverOf.get(new ScenarioKey(segment, set, name));
    return scenarioNames.describe(set, name, cover == null ? null : cover.proxiedExposure());
  }

  String scenario(WorstCover worst) {
    return scenarioNames.describe(worst.scenarioSet(), worst.scenario(), worst.proxiedExposure());
  }

  String set(String code) {
    return wording.name("set", code);
  }

  /** The groups that leave a loss, each with it; a member's copy names none. */
  String groups(String first, long firstLoss, @Nullable String second, long secondLoss) {
    if (!audience.isHouse()) {
      return wording.say("groups.withheld");
    }
    if (firstLoss <= 0) {
      return wording.say("groups.none");
    }
    return second == null || secondLoss <= 0 ? first : first + " + " + second;
  }

  String groups(WorstCover worst) {
    return groups(worst.firstGroup(), worst.firstLoss(), worst.secondGroup(), worst.secondLoss());
  }
}
