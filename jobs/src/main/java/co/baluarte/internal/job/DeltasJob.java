package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.pass.HedgeRatioPass;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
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
  public static final String COMMAND = "deltas";

  public Outcome run(YearMonth first, YearMonth last) {
    DateRange range = new DateRange(first.atDay(1), last.atDay(1));
    List<YearMonth> months =
        Stream.iterate(first, month -> !month.isAfter(last), month -> month.plusMonths(1)).toList();
    List<HedgeRatioPass.Request> requests = requests(months);
    List<HedgePair> pairs = requests.stream().map(HedgeRatioPass.Request::pair).toList();
    PricePanel panel = loader.prices();
    DistributedBook book = loader.has(InputKind.POSITIONS) ? loader.book(panel, Set.of()) : null;
    Prices hedges = panel.collect(pairs.stream().map(HedgePair::hedge).collect(Collectors.toSet()));
    journal.refuseIfProblems();

    journal.step("Computing hedge ratios");
    JavaRDD<HedgeRatio> ratios = pass.run(requests, panel, hedges);
    panel.audit(
        last.atDay(1).minusDays(1),
        pairs.stream()
            .filter(pair -> pair.credit() > 0)
            .flatMap(pair -> Stream.of(pair.leg(), pair.hedge()))
            .toList());
    List<MarginImpact> margins = book == null ? List.of() : impact.ofDeltas(book, months);
    return Outcome.of(
        range,
        TableOutput.of(Tables.HEDGE_RATIOS, Partitions.between(range.from(), range.to()), ratios),
        TableOutput.of(
            Tables.MARGIN_IMPACT,
            Partitions.between(range.from(), range.to(), MarginImpact.Kind.DELTAS.code()),
            margins),
        FindingsTable.of(
            journal, COMMAND, months.stream().map(month -> month.atDay(1)).toList(), range));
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
