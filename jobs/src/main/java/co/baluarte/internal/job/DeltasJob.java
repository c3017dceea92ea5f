package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.calibration.CalibratedFigure;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.pass.HedgeRatioPass;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** The hedge ratios of one month or many, in one pass over the prices. */
public record DeltasJob(
    Loader loader, HedgeRatioPass pass, ImpactJob impact, Rules rules, RunJournal journal) {
  record ComputingRatios() implements Line {}

  record Calibrating() implements Line {}

  public static final String COMMAND = "deltas";

  /**
   * Each delta is priced alone, and the fluctuations are calibrated if asked, for the last month
   * only.
   */
  public Outcome run(YearMonth first, YearMonth last, boolean calibrate) {
    DateRange range = new DateRange(first.atDay(1), last.atDay(1));
    List<YearMonth> months =
        Stream.iterate(first, month -> !month.isAfter(last), month -> month.plusMonths(1)).toList();
    List<HedgeRatioPass.Request> requests = requests(months);
    List<HedgePair> pairs = requests.stream().map(HedgeRatioPass.Request::pair).toList();
    PricePanel panel = loader.prices();
    DistributedBook book = loader.has(InputKind.POSITIONS) ? loader.book(panel, Set.of()) : null;
    Prices hedges = panel.collect(pairs.stream().map(HedgePair::hedge).collect(Collectors.toSet()));
    journal.refuseIfProblems();

    journal.step(new ComputingRatios());
    HedgeRatioPass.Result estimated = pass.run(requests, panel, hedges, range.to());
    panel.audit(
        last.atDay(1).minusDays(1),
        pairs.stream()
            .filter(pair -> pair.credit() > 0)
            .flatMap(pair -> Stream.of(pair.leg(), pair.hedge()))
            .toList());
    ImpactJob.Priced priced =
        book == null ? ImpactJob.Priced.NONE : impact.ofDeltas(book, months, estimated.drifted());
    Partitions slice = Partitions.between(range.from(), range.to());
    Outcome outcome =
        Outcome.of(
            range,
            TableOutput.of(Tables.DELTA_IMPACT, slice, priced.byDelta()),
            TableOutput.of(Tables.HEDGE_RATIOS, slice, estimated.ratios()),
            TableOutput.of(
                Tables.MARGIN_IMPACT,
                Partitions.between(range.from(), range.to(), MarginImpact.Kind.DELTAS.code()),
                priced.byMember()),
            FindingsTable.of(
                journal, COMMAND, months.stream().map(month -> month.atDay(1)).toList(), range));
    return calibrate
        ? outcome.with(
            TableOutput.of(Tables.CALIBRATION, Partitions.on(range.to()), calibration(panel, last)))
        : outcome;
  }

  private List<CalibratedFigure> calibration(PricePanel panel, YearMonth month) {
    journal.step(new Calibrating());
    List<Edition> editions = rules.editions(month.atEndOfMonth());
    Prices prices =
        panel.collect(
            editions.stream()
                .flatMap(edition -> CalibratedFigure.seriesFor(edition).stream())
                .collect(Collectors.toSet()));
    return editions.stream()
        .flatMap(edition -> CalibratedFigure.of(edition, prices, month).stream())
        .toList();
  }

  /** A month takes the editions in force on its last day. */
  private List<HedgeRatioPass.Request> requests(List<YearMonth> months) {
    Map<Edition, List<YearMonth>> monthsOf = new LinkedHashMap<>();
    for (YearMonth month : months) {
      for (Edition edition : rules.editions(month.atEndOfMonth())) {
        monthsOf.computeIfAbsent(edition, key -> new ArrayList<>()).add(month);
        journal.use(edition, month.atDay(1));
      }
    }
    List<HedgeRatioPass.Request> requests = new ArrayList<>();
    monthsOf.forEach(
        (edition, held) ->
            HedgePair.of(edition)
                .forEach(pair -> requests.add(new HedgeRatioPass.Request(pair, held))));
    return requests;
  }

  /** The ratios of an outcome's last month, in order, on the driver. */
  public static List<HedgeRatio> lastMonth(Outcome outcome) {
    LocalDate month = outcome.to();
    JavaRDD<HedgeRatio> all = requireNonNull(outcome.output(Tables.HEDGE_RATIOS).distributed());
    return JavaSerialized.collect(all.filter(ratio -> ratio.month().equals(month))).stream()
        .sorted(
            Comparator.comparing(HedgeRatio::segment)
                .thenComparing(HedgeRatio::hedge)
                .thenComparing(HedgeRatio::leg))
        .toList();
  }
}
