package co.baluarte.internal.pass;

import co.baluarte.internal.check.quality.HedgeAudit;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeTest;
import co.baluarte.internal.method.hedge.PairSeries;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * Estimates hedge ratios over many months. The hedges' prices are broadcast, so each leg is
 * estimated in the task that already holds its prices.
 */
public record HedgeRatioPass(SparkScope spark, RunJournal journal) {
  private static final long BYTES_A_RATIO = 400;

  /** A pair, and the months in which an edition holds it, in order. */
  public record Request(HedgePair pair, List<YearMonth> months) implements Serializable {}

  /** One task's pairs in one month. */
  private record Estimate(
      LocalDate month, List<HedgeRatio> ratios, List<HedgeTest> tests, List<Finding> findings)
      implements Serializable {
    long bytes() {
      return BYTES_A_RATIO * (ratios.size() + findings.size());
    }

    /** The part that the driver collects: all but the ratios of the earlier months. */
    Estimate summary(LocalDate last) {
      return new Estimate(month, month.equals(last) ? ratios : List.of(), tests, findings);
    }
  }

  /** Every ratio, and the last month's ratios and tests. */
  public record Result(JavaRDD<HedgeRatio> ratios, List<HedgeRatio> last, List<HedgeTest> tests) {}

  /** Each task's rows come out month by month. */
  public Result run(
      List<Request> requests, PricePanel panel, Prices hedgePrices, LocalDate lastMonth) {
    Map<String, List<Request>> ofLeg =
        requests.stream().collect(Collectors.groupingBy(request -> request.pair().leg()));
    List<PriceHistory> unpriced =
        ofLeg.keySet().stream()
            .filter(leg -> !hedgePrices.instruments().contains(leg))
            .map(hedgePrices::history)
            .toList();
    JavaRDD<PriceHistory> legs =
        unpriced.isEmpty()
            ? panel.histories()
            : panel.histories().union(JavaSerialized.parallelize(spark.context(), unpriced, 1));
    Broadcast<Map<String, List<Request>>> byLeg = spark.broadcast(ofLeg);
    Broadcast<Prices> hedges = spark.broadcast(hedgePrices);
    JavaRDD<Estimate> estimates =
        spark.keep(
            legs.mapPartitions(some -> estimate(some, byLeg.value(), hedges.value(), lastMonth)),
            Estimate::bytes);
    List<HedgeRatio> last = new ArrayList<>();
    List<HedgeTest> tests = new ArrayList<>();
    for (Estimate month :
        JavaSerialized.collect(estimates.map(estimate -> estimate.summary(lastMonth)))) {
      last.addAll(month.ratios());
      tests.addAll(month.tests());
      month.findings().forEach(journal.diagnosis(month.month())::add);
    }
    return new Result(estimates.flatMap(estimate -> estimate.ratios().iterator()), last, tests);
  }

  private static Iterator<Estimate> estimate(
      Iterator<PriceHistory> legs,
      Map<String, List<Request>> byLeg,
      Prices hedges,
      LocalDate lastMonth) {
    NavigableMap<YearMonth, Estimate> byMonth = new TreeMap<>();
    while (legs.hasNext()) {
      PriceHistory leg = legs.next();
      byLeg
          .getOrDefault(leg.instrument(), List.of())
          .forEach(request -> estimate(leg, request, hedges, lastMonth, byMonth));
    }
    return byMonth.values().iterator();
  }

  private static void estimate(
      PriceHistory leg,
      Request request,
      Prices hedges,
      LocalDate lastMonth,
      Map<YearMonth, Estimate> byMonth) {
    PriceHistory hedge = hedges.history(request.pair().hedge());
    HedgeAudit audit = new HedgeAudit(request.pair(), leg, hedge, hedges.calendar());
    PairSeries series = new PairSeries(request.pair(), leg, hedge, hedges.calendar());
    for (YearMonth month : request.months()) {
      HedgeRatio ratio = series.estimate(month);
      Estimate ofMonth =
          byMonth.computeIfAbsent(
              month,
              key ->
                  new Estimate(
                      key.atDay(1), new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
      ofMonth.ratios().add(ratio);
      ofMonth.findings().addAll(audit.check(ratio));
      if (ratio.month().equals(lastMonth)) {
        ofMonth.tests().addAll(series.tests(month));
      }
    }
  }
}
