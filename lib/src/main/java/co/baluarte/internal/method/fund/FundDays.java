package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.stress.GroupRisk;
import co.baluarte.internal.method.stress.WorstCover;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A month's stored days, and those of its window, each set against its own fund. A day with no fund
 * is left out.
 */
public final class FundDays {

  @Code("fund_alert")
  record FundStrained(int defaults, double threshold, int days, int stored) implements Warning {}

  private record Day(DayRisk risk, Layers layers) {}

  private final LocalDate month;
  private final Settings settings;
  private final List<Day> days;

  /** {@code sized} has the month's computed contributions, which count where none is paid in. */
  public FundDays(
      YearMonth month, List<DayRisk> risks, List<Contribution> sized, Settings settings) {
    this.month = month.atDay(1);
    this.settings = settings;
    days =
        risks.stream()
            .sorted(Comparator.comparing(DayRisk::segment).thenComparing(DayRisk::date))
            .map(
                risk -> new Day(risk, Layers.of(risk.segment(), risk.resources(), sized, settings)))
            .filter(day -> day.layers().hasFund())
            .toList();
  }

  /** The verdict of each stored day of the month. */
  public List<FundTest> tests() {
    return inMonth().map(day -> FundTest.of(day.risk(), day.layers(), settings)).toList();
  }

  /**
   * Where cover 2 is over one threshold, each group must hold its worst loss less the other
   * threshold's share of the fund, rounded up (after Eurex Clearing's practice).
   */
  public List<StressCall> calls() {
    List<StressCall> calls = new ArrayList<>();
    for (Day day :
        inMonth()
            .filter(day -> day.risk().cover().cover2() > share(settings.twoGroupsAlert(), day))
            .toList()) {
      Map<String, Long> worst =
          day.risk().groups().stream()
              .collect(
                  Collectors.toMap(
                      GroupRisk::memberGroup, GroupRisk::worstLoss, Math::max, TreeMap::new));
      long allowed = share(settings.oneGroupAlert(), day);
      worst.forEach(
          (group, loss) -> {
            long required = loss - allowed;
            long held = day.layers().guaranteeOf(group);
            if (required > 0) {
              calls.add(
                  new StressCall(
                      month,
                      day.risk().date(),
                      day.risk().segment(),
                      group,
                      loss,
                      required,
                      held,
                      Math.max(0, required - held)));
            }
          });
    }
    return calls;
  }

  /** A share of a day's fund, rounded down to a peso. */
  private static long share(double fraction, Day day) {
    return BigDecimal.valueOf(fraction)
        .multiply(BigDecimal.valueOf(day.layers().fund()))
        .setScale(0, RoundingMode.FLOOR)
        .longValueExact();
  }

  public List<Waterfall> waterfalls() {
    return days.stream().map(this::waterfall).toList();
  }

  public List<SurvivorCost> survivorCosts() {
    return days.stream()
        .flatMap(
            day ->
                borne(day).bySurvivor().entrySet().stream()
                    .map(
                        cost ->
                            new SurvivorCost(
                                month,
                                day.risk().segment(),
                                day.risk().date(),
                                cost.getKey().member(),
                                cost.getKey().pesos(),
                                cost.getValue())))
        .toList();
  }

  public List<FundAlert> alerts() {
    return days.stream()
        .flatMap(
            day ->
                FundAlert.raised(month, day.risk().guaranteed(), day.layers().fund(), settings)
                    .stream())
        .toList();
  }

  public List<Finding> findings() {
    return alerts().stream()
        .collect(Collectors.groupingBy(alert -> List.of(alert.segment(), alert.defaults())))
        .values()
        .stream()
        .map(
            raised -> {
              FundAlert first = raised.get(0);
              int stored =
                  (int)
                      days.stream().filter(day -> day.risk().segment() == first.segment()).count();
              return new FundStrained(first.defaults(), first.threshold(), raised.size(), stored)
                  .about(first.segment());
            })
        .toList();
  }

  /** Whether the month has days in a segment, and no verdict on them rests on the computed fund. */
  public boolean isPaidIn(Segment segment) {
    return inMonth()
        .filter(day -> day.risk().segment() == segment)
        .map(day -> day.layers().paidIn())
        .distinct()
        .toList()
        .equals(List.of(true));
  }

  private Stream<Day> inMonth() {
    return days.stream().filter(day -> !day.risk().date().isBefore(month));
  }

  /** A waterfall always names a first group, even on a day with no loss. */
  private static Layers.Borne borne(Day day) {
    WorstCover worst = day.risk().guaranteed().worst();
    Map<String, Long> losses = new HashMap<>(Map.of(worst.firstGroup(), 0L));
    List<String> failed = worst.defaulters();
    for (int place = 0; place < failed.size(); place++) {
      losses.put(
          failed.get(place),
          (place == 0 ? worst.firstLoss() : worst.secondLoss())
              + day.layers().guaranteeOf(failed.get(place)));
    }
    return day.layers().bear(losses);
  }

  private Waterfall waterfall(Day day) {
    WorstCover worst = day.risk().guaranteed().worst();
    Layers.Borne borne = borne(day);
    return new Waterfall(
        month,
        worst.segment(),
        worst.date(),
        worst.scenarioSet(),
        worst.scenario(),
        worst.firstGroup(),
        worst.secondLoss() > 0 ? worst.secondGroup() : null,
        worst.lossBeforeMargin(),
        worst.lossBeforeMargin() - worst.cover2() - borne.guarantees(),
        borne.defaulters(),
        borne.house(),
        borne.survivors(),
        borne.uncovered(),
        day.layers().fund(),
        day.layers().houseCapital(),
        borne.guarantees());
  }
}
