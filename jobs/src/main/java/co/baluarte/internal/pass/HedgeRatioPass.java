package co.baluarte.internal.pass;

import co.baluarte.internal.check.quality.HedgeAudit;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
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
  private record Estimate(LocalDate month, List<HedgeRatio> ratios, List<Finding> findings)
      implements Serializable {
    long bytes() {
      return BYTES_A_RATIO * (ratios.size() + findings.size());
    }

    /** The part that the driver collects: the findings, and the last month's changed deltas. */
    Estimate summary(LocalDate last) {
      return new Estimate(
          month,
          month.equals(last) ? ratios.stream().filter(HedgeRatio::drifted).toList() : List.of(),
          findings);
    }
  }

  /** Every ratio, and the last month's ratios whose delta differs from the printed one. */
  public record Result(JavaRDD<HedgeRatio> ratios, List<HedgeRatio> drifted) {}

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
            legs.mapPartitions(some -> estimate(some, byLeg.value(), hedges.value())),
            Estimate::bytes);
    List<HedgeRatio> drifted = new ArrayList<>();
    for (Estimate month :
        JavaSerialized.collect(estimates.map(estimate -> estimate.summary(lastMonth)))) {
      drifted.addAll(month.ratios());
      month.findings().forEach(journal.diagnosis(month.month())::add);
    }
    return new Result(estimates.flatMap(estimate -> estimate.ratios().iterator()), drifted);
  }

  private static Iterator<Estimate> estimate(
      Iterator<PriceHistory> legs, Map<String, List<Request>> byLeg, Prices hedges) {
    NavigableMap<YearMonth, Estimate> byMonth = new TreeMap<>();
    while (legs.hasNext()) {
      PriceHistory leg = legs.next();
      byLeg
          .getOrDefault(leg.instrument(), List.of())
          .forEach(request -> estimate(leg, request, hedges, byMonth));
    }
    return byMonth.values().iterator();
  }

  private static void estimate(
      PriceHistory leg, Request request, Prices hedges, Map<YearMonth, Estimate> byMonth) {
    List<YearMonth> months = request.months();
    PriceHistory hedge = hedges.history(request.pair().hedge());
    HedgeAudit audit = new HedgeAudit(request.pair(), leg, hedge, hedges.calendar());
    PairSeries series =
        new PairSeries(
            request.pair(),
            leg,
            hedge,
            months.get(0),
            months.get(months.size() - 1),
            hedges.calendar());
    for (YearMonth month : months) {
      HedgeRatio ratio = series.estimate(month);
      Estimate ofMonth =
          byMonth.computeIfAbsent(
              month, key -> new Estimate(key.atDay(1), new ArrayList<>(), new ArrayList<>()));
      ofMonth.ratios().add(ratio);
      ofMonth.findings().addAll(audit.check(ratio, series));
    }
  }
}
