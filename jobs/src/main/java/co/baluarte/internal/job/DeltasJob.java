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
import co.baluarte.internal.method.calibration.Sensitivity;
import co.baluarte.internal.method.compare.DeltaImpact;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeTest;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.pass.HedgeRatioPass;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.store.record.StoredFinding;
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
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** The hedge ratios of one month or many, in one pass over the prices. */
public record DeltasJob(
    SparkScope spark,
    Loader loader,
    HedgeRatioPass pass,
    ImpactJob impact,
    Rules rules,
    StoreBefore past,
    RunJournal journal) {
  record ComputingRatios() implements Line {}

  record Calibrating() implements Line {}

  /** All of a hedge ratio that bears on a margin. */
  private record Delta(
      Segment segment,
      String leg,
      String hedge,
      double credit,
      @Nullable Long deltaLeg,
      @Nullable Long deltaHedge,
      @Nullable Double publishedLeg,
      @Nullable Double publishedHedge) {
    static Set<Delta> of(List<HedgeRatio> rows, LocalDate month) {
      return rows.stream()
          .filter(row -> row.month().equals(month))
          .map(
              row ->
                  new Delta(
                      row.segment(),
                      row.leg(),
                      row.hedge(),
                      row.credit(),
                      row.deltaLeg(),
                      row.deltaHedge(),
                      row.publishedLeg(),
                      row.publishedHedge()))
          .collect(Collectors.toSet());
    }
  }

  public static final String COMMAND = "deltas";

  /**
   * The last month alone has its deltas tested and priced one by one, and if asked its fluctuations
   * calibrated. The sensitivity costs seven stresses, so a range has it only with the calibration.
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
        book == null
            ? ImpactJob.Priced.NONE
            : impact.ofDeltas(
                book, months, estimated.last().stream().filter(HedgeRatio::drifted).toList());
    SensitivityJob.Result sensitivity =
        priced.byMember().stream()
            .filter(row -> row.month().equals(range.to()) && (calibrate || first.equals(last)))
            .findFirst()
            .map(
                row ->
                    new SensitivityJob(spark, loader, rules, journal)
                        .run(requireNonNull(book), row.date(), last, estimated.last()))
            .orElse(SensitivityJob.Result.NONE);
    Partitions slice = Partitions.between(range.from(), range.to());
    Partitions ofDeltas =
        Partitions.between(range.from(), range.to(), MarginImpact.Kind.DELTAS.code());
    NavigableSet<LocalDate> standing = monthsThatStand(range, estimated.ratios());
    NavigableSet<LocalDate> unpriced = except(standing, priced.byMember(), MarginImpact::month);
    NavigableSet<LocalDate> unvaried = except(standing, sensitivity.segments(), Sensitivity::month);
    Set<LocalDate> withImpact =
        past.readIfWhole(Tables.MARGIN_IMPACT, ofDeltas).stream()
            .map(MarginImpact::month)
            .collect(Collectors.toSet());
    Outcome outcome =
        Outcome.of(
            range,
            TableOutput.of(Tables.DELTA_IMPACT, slice, priced.byDelta())
                .sparing(except(standing, priced.byDelta(), DeltaImpact::month)),
            TableOutput.of(Tables.HEDGE_TESTS, slice, estimated.tests())
                .sparing(except(standing, List.of(range.to()), month -> month)),
            TableOutput.of(Tables.SENSITIVITY, slice, sensitivity.segments()).sparing(unvaried),
            TableOutput.of(Tables.MEMBER_SENSITIVITY, slice, sensitivity.members())
                .sparing(unvaried),
            TableOutput.of(Tables.CREDIT_IMPACT, slice, sensitivity.credits()).sparing(unvaried),
            TableOutput.of(Tables.HEDGE_RATIOS, slice, estimated.ratios()),
            TableOutput.of(Tables.MARGIN_IMPACT, ofDeltas, priced.byMember()).sparing(unpriced),
            FindingsTable.with(
                FindingsTable.of(
                    journal, COMMAND, months.stream().map(month -> month.atDay(1)).toList(), range),
                unpriced.stream()
                    .filter(withImpact::contains)
                    .flatMap(
                        month ->
                            past
                                .readIfWhole(Tables.FINDINGS, Partitions.on(month, COMMAND))
                                .stream())
                    .filter(StoredFinding::isDoubt)
                    .toList()));
    return calibrate
        ? outcome.with(
            TableOutput.of(Tables.CALIBRATION, Partitions.on(range.to()), calibration(panel, last)))
        : outcome;
  }

  private static <R> NavigableSet<LocalDate> except(
      NavigableSet<LocalDate> months, List<R> rows, Function<R, LocalDate> month) {
    NavigableSet<LocalDate> others = new TreeSet<>(months);
    rows.stream().map(month).forEach(others::remove);
    return others;
  }

  /**
   * The months that have a stored margin impact or tests, and whose deltas are still those that
   * they were about. Whatever of theirs this run does not compute again stays, with its doubts.
   */
  private NavigableSet<LocalDate> monthsThatStand(DateRange range, JavaRDD<HedgeRatio> ratios) {
    TreeSet<LocalDate> months =
        Stream.concat(
                past
                    .readIfWhole(
                        Tables.MARGIN_IMPACT,
                        Partitions.between(
                            range.from(), range.to(), MarginImpact.Kind.DELTAS.code()))
                    .stream()
                    .map(MarginImpact::month),
                past
                    .readIfWhole(Tables.HEDGE_TESTS, Partitions.between(range.from(), range.to()))
                    .stream()
                    .map(HedgeTest::month))
            .collect(Collectors.toCollection(TreeSet::new));
    if (!months.isEmpty()) {
      List<HedgeRatio> now =
          JavaSerialized.collect(ratios.filter(row -> months.contains(row.month())));
      months.removeIf(
          month ->
              !Delta.of(now, month)
                  .equals(
                      Delta.of(
                          past.readIfWhole(Tables.HEDGE_RATIOS, Partitions.on(month)), month)));
    }
    return months;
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

  /** The ratios of one of an outcome's months, in order, on the driver. */
  public static List<HedgeRatio> ratios(Outcome outcome, LocalDate month) {
    JavaRDD<HedgeRatio> all = requireNonNull(outcome.output(Tables.HEDGE_RATIOS).distributed());
    return JavaSerialized.collect(all.filter(ratio -> ratio.month().equals(month))).stream()
        .sorted(
            Comparator.comparing(HedgeRatio::segment)
                .thenComparing(HedgeRatio::hedge)
                .thenComparing(HedgeRatio::leg))
        .toList();
  }
}
