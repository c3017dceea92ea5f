package co.baluarte.internal.method.fund;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.FundAllocation;
import co.baluarte.internal.method.model.FundRule;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.scenario.ScenarioSet;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One segment's default fund for one month, from stored results alone. */
public final class SegmentFund {
  public record NoStressRisk() implements Warning {}

  public record DaysMissing(int stored, int businessDays) implements Doubt {}

  record SettersPayLittle(List<String> groups, LocalDate date, double share, boolean byStressRisk)
      implements Warning {}

  public record FundSetMissing(String set, long days, int stored) implements Warning {}

  private static final int WINDOW_CALENDAR_DAYS = 90;

  /**
   * The share of the fund below which the groups that set its size pay almost none of it
   * (assumption).
   */
  private static final double LITTLE = 0.1;

  private final LocalDate month;
  private final Segment segment;
  private final Settings settings;
  private final int businessDays;
  private final NavigableMap<LocalDate, DayCover> days;
  private final List<WorstCover> covers;
  private final NavigableMap<String, Long> totalRisk = new TreeMap<>();
  private final NavigableMap<String, Long> totalWorstLoss = new TreeMap<>();
  private final Map<String, String> groupOf = new HashMap<>();
  private final List<Contribution> contributions = new ArrayList<>();
  private boolean lacksStressRisk;

  /**
   * Takes one segment's rows for the window and the month, of the settings' fund sets. The window
   * must have a stored day.
   */
  public SegmentFund(
      YearMonth month,
      Segment segment,
      List<WorstCover> covers,
      List<MemberRisk> members,
      Settings settings,
      BusinessCalendar calendar) {
    this.month = month.atDay(1);
    this.segment = segment;
    this.settings = settings;
    businessDays = calendar.between(windowStart(month), this.month.minusDays(1)).size();
    this.covers = List.copyOf(covers);
    days = DayCover.byDate(covers);
    members.stream()
        .filter(row -> row.clears() && window().containsKey(row.date()))
        .sorted(Comparator.comparing(MemberRisk::date))
        .forEach(this::addRisk);
    List<String> payers = List.copyOf(totalRisk.keySet());
    long[] risks = totalRisk.values().stream().mapToLong(Long::longValue).toArray();
    long[] worst = totalWorstLoss.values().stream().mapToLong(Long::longValue).toArray();
    long[] weights = settings.fundAllocation() == FundAllocation.WORST_LOSS ? worst : risks;
    long[] parts =
        ProRata.divideWithMinimum(
            size(settings.fundRule()), weights, settings.minimumContribution());
    for (int payer = 0; payer < parts.length; payer++) {
      String member = payers.get(payer);
      String group = requireNonNull(groupOf.get(member));
      contributions.add(
          new Contribution(
              this.month,
              segment,
              member,
              mean(risks[payer]),
              parts[payer],
              group,
              mean(worst[payer])));
    }
  }

  private void addRisk(MemberRisk row) {
    lacksStressRisk |= row.stressRisk() == null;
    long risk = row.stressRisk() != null ? row.stressRisk() : requireNonNull(row.worstLoss());
    totalRisk.merge(row.member(), risk, Math::addExact);
    totalWorstLoss.merge(row.member(), requireNonNull(row.worstLoss()), Math::addExact);
    groupOf.put(row.member(), row.memberGroup());
  }

  /** The first of the 90 calendar days before a month. */
  public static LocalDate windowStart(YearMonth month) {
    return month.atDay(1).minusDays(WINDOW_CALENDAR_DAYS);
  }

  public Segment segment() {
    return segment;
  }

  public List<DefaultFund> sizes() {
    return Arrays.stream(FundRule.values()).map(this::sized).toList();
  }

  private DefaultFund sized(FundRule rule) {
    NavigableMap<LocalDate, DayCover> inMonth = days.tailMap(month, true);
    long size = size(rule);
    return new DefaultFund(
        month,
        segment,
        rule,
        size,
        window().size(),
        businessDays - window().size(),
        daysAbove(window(), size),
        rule == settings.fundRule(),
        inMonth.size(),
        daysAbove(inMonth, size));
  }

  /** Pesos, pro rata to mean stress risk or worst loss, and none under the minimum (assumption). */
  public List<Contribution> contributions() {
    return List.copyOf(contributions);
  }

  /** What members have paid in: the size, or the sum of minimums if that is larger. */
  public long paidIn() {
    return contributions.stream().mapToLong(Contribution::contribution).sum();
  }

  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    if (window().size() < businessDays) {
      findings.add(
          new DaysMissing(window().size(), businessDays).about(segment).worth((double) paidIn()));
    }
    settersPayLittle().ifPresent(warning -> findings.add(warning.about(segment)));
    addedSetsMissing().forEach(warning -> findings.add(warning.about(segment)));
    if (lacksStressRisk) {
      findings.add(new NoStressRisk().about(segment));
    }
    return findings;
  }

  /**
   * Warns when the two groups whose default sets the fund's size pay little of it. With many
   * members a small share may be fair, so it must also be less than an equal share.
   */
  private Optional<Warning> settersPayLittle() {
    WorstCover peak = peak();
    List<Contribution> setters =
        contributions.stream()
            .filter(row -> peak.defaulters().contains(row.memberGroup()))
            .toList();
    double share = (double) setters.stream().mapToLong(Contribution::contribution).sum() / paidIn();
    boolean theySetIt =
        settings.fundRule() == FundRule.PEAK && size(FundRule.PEAK) > settings.fundFloor();
    return theySetIt && share < Math.min(LITTLE, (double) setters.size() / contributions.size())
        ? Optional.of(
            new SettersPayLittle(
                peak.defaulters(),
                peak.date(),
                share,
                settings.fundAllocation() == FundAllocation.STRESS_RISK))
        : Optional.empty();
  }

  /**
   * A set that is not a default one is run only when asked for, so days that were stressed before
   * it was added to {@code fund.sets} lack it.
   */
  private Stream<Warning> addedSetsMissing() {
    return ScenarioChoice.ALL.stream()
        .filter(set -> !set.isDefault())
        .map(ScenarioSet::name)
        .filter(settings.fundSets()::has)
        .map(
            set ->
                new FundSetMissing(
                    set,
                    window().size()
                        - covers.stream()
                            .filter(
                                row -> row.scenarioSet().equals(set) && row.date().isBefore(month))
                            .count(),
                    window().size()))
        .filter(missing -> missing.days() > 0)
        .map(Warning.class::cast);
  }

  /**
   * size = max(floor, base x (1 + buffer)), in whole pesos. The base is the peak cover 2 (EMIR,
   * art. 43), or the mean stress risk of the two largest groups (assumption, after BME Clearing's
   * rule of 2018).
   */
  private long size(FundRule rule) {
    long base =
        switch (rule) {
          case PEAK -> peak().cover2();
          case AVERAGE -> mean(riskOfTwoLargestGroups());
        };
    BigDecimal buffered =
        BigDecimal.valueOf(base)
            .multiply(BigDecimal.ONE.add(BigDecimal.valueOf(settings.fundBuffer())));
    return Math.max(
        settings.fundFloor(), buffered.setScale(0, RoundingMode.HALF_EVEN).longValueExact());
  }

  private WorstCover peak() {
    return window().values().stream()
        .map(DayCover::worst)
        .max(WorstCover.BY_SEVERITY)
        .orElseThrow();
  }

  private long riskOfTwoLargestGroups() {
    Map<String, Long> byGroup = new HashMap<>();
    totalRisk.forEach(
        (member, risk) -> byGroup.merge(requireNonNull(groupOf.get(member)), risk, Long::sum));
    return byGroup.values().stream()
        .sorted(Comparator.reverseOrder())
        .limit(2)
        .mapToLong(Long::longValue)
        .sum();
  }

  /** Over the stored days: a missing day is unknown, and not a day of no risk. */
  private long mean(long total) {
    return BigDecimal.valueOf(total)
        .divide(BigDecimal.valueOf(window().size()), 0, RoundingMode.HALF_EVEN)
        .longValueExact();
  }

  private NavigableMap<LocalDate, DayCover> window() {
    return days.headMap(month, false);
  }

  private static int daysAbove(Map<LocalDate, DayCover> days, long size) {
    return (int) days.values().stream().filter(day -> day.isAbove(size)).count();
  }
}
