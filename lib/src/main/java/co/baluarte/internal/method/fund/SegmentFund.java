package co.baluarte.internal.method.fund;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.FundRule;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One segment's default fund for one month, from stored results alone. */
public final class SegmentFund {
  private static final int WINDOW_CALENDAR_DAYS = 90;

  private final LocalDate month;
  private final Segment segment;
  private final Settings settings;
  private final int businessDays;
  private final NavigableMap<LocalDate, List<WorstCover>> days;
  private final NavigableMap<String, Long> totalRisk = new TreeMap<>();
  private final Map<String, String> groupOf = new HashMap<>();
  private final List<Contribution> contributions;
  private boolean lacksStressRisk;

  /** Takes one segment's rows for the window and the month. The window must have a stored day. */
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
    days =
        covers.stream()
            .collect(Collectors.groupingBy(WorstCover::date, TreeMap::new, Collectors.toList()));
    members.stream()
        .filter(row -> row.clears() && window().containsKey(row.date()))
        .sorted(Comparator.comparing(MemberRisk::date))
        .forEach(
            row -> {
              lacksStressRisk |= row.stressRisk() == null;
              totalRisk.merge(
                  row.member(),
                  row.stressRisk() != null ? row.stressRisk() : requireNonNull(row.worstLoss()),
                  Math::addExact);
              groupOf.put(row.member(), row.memberGroup());
            });
    List<String> payers = List.copyOf(totalRisk.keySet());
    long[] risks = totalRisk.values().stream().mapToLong(Long::longValue).toArray();
    long[] parts =
        ProRata.divideWithMinimum(size(settings.fundRule()), risks, settings.minimumContribution());
    contributions =
        IntStream.range(0, parts.length)
            .mapToObj(
                payer ->
                    new Contribution(
                        this.month,
                        segment,
                        payers.get(payer),
                        mean(risks[payer]),
                        parts[payer],
                        requireNonNull(groupOf.get(payers.get(payer)))))
            .toList();
  }

  /** The first of the 90 calendar days before a month. */
  public static LocalDate windowStart(YearMonth month) {
    return month.atDay(1).minusDays(WINDOW_CALENDAR_DAYS);
  }

  public Segment segment() {
    return segment;
  }

  public List<DefaultFund> sizes() {
    NavigableMap<LocalDate, List<WorstCover>> inMonth = days.tailMap(month, true);
    return Arrays.stream(FundRule.values())
        .map(
            rule ->
                new DefaultFund(
                    month,
                    segment,
                    rule,
                    size(rule),
                    window().size(),
                    businessDays - window().size(),
                    daysAbove(window(), size(rule)),
                    rule == settings.fundRule(),
                    inMonth.size(),
                    daysAbove(inMonth, size(rule))))
        .toList();
  }

  public List<Contribution> contributions() {
    return contributions;
  }

  /** What members have paid in: the size, or the sum of minimums if that is larger. */
  public long paidIn() {
    return contributions.stream().mapToLong(Contribution::contribution).sum();
  }

  /** One for each stored day. */
  public List<Waterfall> waterfalls() {
    return days.values().stream().map(day -> waterfall(worstOf(day))).toList();
  }

  public List<SurvivorCost> survivorCosts() {
    return days.values().stream()
        .map(SegmentFund::worstOf)
        .flatMap(
            worst -> {
              List<Contribution> survivors =
                  contributions.stream()
                      .filter(row -> !worst.defaulters().contains(row.memberGroup()))
                      .toList();
              long[] costs =
                  ProRata.divide(
                      waterfall(worst).survivorsContributions(),
                      survivors.stream().mapToLong(Contribution::contribution).toArray());
              return IntStream.range(0, costs.length)
                  .mapToObj(
                      row ->
                          new SurvivorCost(
                              month,
                              segment,
                              worst.date(),
                              survivors.get(row).member(),
                              survivors.get(row).contribution(),
                              costs[row]));
            })
        .toList();
  }

  public List<FundAlert> alerts() {
    return days.entrySet().stream()
        .flatMap(
            day ->
                Stream.of(
                    new FundAlert(
                        month,
                        segment,
                        day.getKey(),
                        1,
                        day.getValue().stream().mapToLong(WorstCover::cover1).max().orElseThrow(),
                        paidIn(),
                        settings.oneGroupAlert()),
                    new FundAlert(
                        month,
                        segment,
                        day.getKey(),
                        2,
                        worstOf(day.getValue()).cover2(),
                        paidIn(),
                        settings.twoGroupsAlert())))
        .filter(alert -> alert.loss() > alert.threshold() * alert.fund())
        .toList();
  }

  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    if (window().size() < businessDays) {
      findings.add(
          Finding.warning(
              "days_missing",
              segment.code(),
              "The fund rests on %d of the %d business days in its window. Run stress for the"
                  + " others.",
              "El fondo se basa en %d de los %d días hábiles de su ventana. Ejecute stress para los"
                  + " demás.",
              window().size(),
              businessDays));
    }
    if (lacksStressRisk) {
      findings.add(
          Finding.warning(
              "no_stress_risk",
              segment.code(),
              "Some stored days have no rulebook scenarios, so a member's stress risk on them is"
                  + " its worst loss in the other sets.",
              "Algunos días no tienen escenarios normativos: el riesgo en estrés de un miembro es"
                  + " entonces su peor pérdida en los demás."));
    }
    alerts().stream()
        .collect(Collectors.groupingBy(FundAlert::defaults))
        .forEach(
            (groups, raised) ->
                findings.add(
                    Finding.warning(
                        "fund_alert",
                        segment.code(),
                        "Cover %d would use over %.0f%% of the fund on %d of %d stored days.",
                        "La cobertura %d usaría más del %.0f%% del fondo en %d de %d días"
                            + " almacenados.",
                        groups,
                        100 * raised.get(0).threshold(),
                        raised.size(),
                        days.size())));
    return findings;
  }

  private Waterfall waterfall(WorstCover worst) {
    long defaulters =
        contributions.stream()
            .filter(row -> worst.defaulters().contains(row.memberGroup()))
            .mapToLong(Contribution::contribution)
            .sum();
    long own = Math.min(worst.cover2(), defaulters);
    long house = Math.min(worst.cover2() - own, settings.houseCapital());
    long survivors = Math.min(worst.cover2() - own - house, paidIn() - defaulters);
    return new Waterfall(
        month,
        segment,
        worst.date(),
        worst.scenarioSet(),
        worst.scenario(),
        worst.firstGroup(),
        worst.secondGroup(),
        worst.lossBeforeMargin(),
        worst.lossBeforeMargin() - worst.cover2(),
        own,
        house,
        survivors,
        worst.cover2() - own - house - survivors,
        paidIn(),
        settings.houseCapital());
  }

  private long size(FundRule rule) {
    long base =
        switch (rule) {
          case PEAK ->
              window().values().stream()
                  .mapToLong(day -> worstOf(day).cover2())
                  .max()
                  .orElseThrow();
          case AVERAGE ->
              mean(
                  totalRisk.entrySet().stream()
                      .collect(
                          Collectors.groupingBy(
                              member -> requireNonNull(groupOf.get(member.getKey())),
                              Collectors.summingLong(Map.Entry::getValue)))
                      .values()
                      .stream()
                      .sorted(Comparator.reverseOrder())
                      .limit(2)
                      .mapToLong(Long::longValue)
                      .sum());
        };
    BigDecimal buffered =
        BigDecimal.valueOf(base)
            .multiply(BigDecimal.ONE.add(BigDecimal.valueOf(settings.fundBuffer())));
    return Math.max(
        settings.fundFloor(), buffered.setScale(0, RoundingMode.HALF_EVEN).longValueExact());
  }

  /** Over the stored days: a missing day is unknown, and not a day of no risk. */
  private long mean(long total) {
    return BigDecimal.valueOf(total)
        .divide(BigDecimal.valueOf(window().size()), 0, RoundingMode.HALF_EVEN)
        .longValueExact();
  }

  private NavigableMap<LocalDate, List<WorstCover>> window() {
    return days.headMap(month, false);
  }

  private static int daysAbove(Map<LocalDate, List<WorstCover>> days, long size) {
    return (int) days.values().stream().filter(day -> worstOf(day).cover2() > size).count();
  }

  private static WorstCover worstOf(List<WorstCover> day) {
    return Collections.max(day, WorstCover.BY_SEVERITY);
  }
}
