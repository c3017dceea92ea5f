package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.PairSeries;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** The hedge ratios of one month or many, in one pass over the prices. */
public record DeltasJob(YearMonth first, YearMonth last) {
  public static final String COMMAND = "deltas";

  private static final long BYTES_A_RATIO = 400;

  /** A pair, and the months in which an edition holds it. */
  private record Request(HedgePair pair, List<YearMonth> months) implements Serializable {}

  /** One task's pairs in one month. */
  private record Estimate(LocalDate month, List<HedgeRatio> ratios, List<Finding> findings)
      implements Serializable {}

  public Outcome run(JobContext context) {
    DateRange range = new DateRange(first.atDay(1), last.atDay(1));
    List<YearMonth> months =
        Stream.iterate(first, month -> !month.isAfter(last), month -> month.plusMonths(1)).toList();
    Map<String, List<Request>> byLeg = requests(context, months);
    Set<String> hedges =
        byLeg.values().stream()
            .flatMap(List::stream)
            .map(request -> request.pair().hedge())
            .collect(Collectors.toSet());
    PricePanel panel = new PricePanel(context);
    DistributedBook book =
        context.inputs().has(InputKind.POSITIONS)
            ? new DistributedBook(context, panel, Set.of())
            : null;
    Prices hedgePrices = panel.collect(hedges);
    context.refuseIfProblems();

    context.step("Computing hedge ratios");
    List<PriceHistory> unpriced =
        byLeg.keySet().stream()
            .filter(leg -> !hedgePrices.instruments().contains(leg))
            .map(hedgePrices::history)
            .toList();
    JavaRDD<PriceHistory> legs =
        unpriced.isEmpty()
            ? panel.histories()
            : panel.histories().union(JavaSerialized.parallelize(context.spark(), unpriced, 1));
    JavaRDD<Estimate> estimates =
        context.keep(
            estimate(context.broadcast(byLeg), context.broadcast(hedgePrices), legs),
            month -> BYTES_A_RATIO * (month.ratios().size() + month.findings().size()));
    JavaSerialized.collect(
            estimates.map(
                estimate -> new Estimate(estimate.month(), List.of(), estimate.findings())))
        .forEach(estimate -> estimate.findings().forEach(context.diagnosis(estimate.month())::add));
    panel.audit(
        last.atDay(1).minusDays(1),
        byLeg.values().stream()
            .flatMap(List::stream)
            .map(Request::pair)
            .filter(pair -> pair.credit() > 0)
            .flatMap(pair -> Stream.of(pair.leg(), pair.hedge()))
            .distinct()
            .collect(Collectors.toMap(name -> name, name -> 0.0)));

    JavaRDD<HedgeRatio> ratios = estimates.flatMap(estimate -> estimate.ratios().iterator());
    List<MarginImpact> impact =
        book == null ? List.of() : ImpactJob.ofDeltas(context, book, months);
    return new Outcome(
        range.from(),
        range.to(),
        List.of(
            TableOutput.of(
                Tables.HEDGE_RATIOS, Partitions.between(range.from(), range.to()), ratios),
            TableOutput.of(
                Tables.MARGIN_IMPACT,
                Partitions.between(range.from(), range.to(), MarginImpact.DELTAS),
                impact),
            context.findingsTable(
                COMMAND,
                months.stream().map(month -> month.atDay(1)).toList(),
                range.from(),
                range.to())));
  }

  private static Map<String, List<Request>> requests(JobContext context, List<YearMonth> months) {
    Map<Edition, List<YearMonth>> monthsOf = new LinkedHashMap<>();
    for (YearMonth month : months) {
      for (Edition edition : context.rules().editions(month.atEndOfMonth())) {
        monthsOf.computeIfAbsent(edition, key -> new ArrayList<>()).add(month);
        edition.id().ageWarning(month.atDay(1)).ifPresent(context.diagnosis(month.atDay(1))::add);
        context.use(List.of(edition.id()));
      }
    }
    return monthsOf.entrySet().stream()
        .flatMap(
            entry ->
                HedgePair.of(entry.getKey()).stream()
                    .map(pair -> new Request(pair, entry.getValue())))
        .collect(Collectors.groupingBy(request -> request.pair().leg()));
  }

  /** Each leg stays where it is, and meets its hedges there. Rows come out month by month. */
  private static JavaRDD<Estimate> estimate(
      Broadcast<Map<String, List<Request>>> byLeg,
      Broadcast<Prices> hedges,
      JavaRDD<PriceHistory> legs) {
    return legs.mapPartitions(
        histories -> {
          NavigableMap<YearMonth, Estimate> byMonth = new TreeMap<>();
          histories.forEachRemaining(
              leg ->
                  byLeg
                      .value()
                      .getOrDefault(leg.instrument(), List.of())
                      .forEach(request -> estimate(leg, request, hedges.value(), byMonth)));
          return byMonth.values().iterator();
        });
  }

  private static void estimate(
      PriceHistory leg, Request request, Prices hedges, Map<YearMonth, Estimate> byMonth) {
    List<YearMonth> months = request.months();
    PairSeries series =
        new PairSeries(
            leg,
            hedges.history(request.pair().hedge()),
            months.get(0),
            months.get(months.size() - 1),
            hedges.calendar());
    for (YearMonth month : months) {
      HedgeRatio ratio = series.estimate(request.pair(), month);
      Estimate ofMonth =
          byMonth.computeIfAbsent(
              month, key -> new Estimate(key.atDay(1), new ArrayList<>(), new ArrayList<>()));
      ofMonth.ratios().add(ratio);
      ofMonth.findings().addAll(series.findings(request.pair(), ratio));
    }
  }

  /** The ratios of an outcome's last month, in order, on the driver. */
  public static List<HedgeRatio> lastMonth(Outcome outcome) {
    LocalDate month = outcome.to();
    return JavaSerialized.collect(
            requireNonNull(outcome.output(Tables.HEDGE_RATIOS).distributed())
                .filter(ratio -> ratio.month().equals(month)))
        .stream()
        .sorted(
            Comparator.comparing(HedgeRatio::segment)
                .thenComparing(HedgeRatio::hedge)
                .thenComparing(HedgeRatio::leg))
        .toList();
  }
}
