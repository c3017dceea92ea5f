package co.baluarte.internal.job;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.method.backtest.AccountBacktest;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.BacktestScope;
import co.baluarte.internal.method.backtest.Breach;
import co.baluarte.internal.method.backtest.BreachCount;
import co.baluarte.internal.method.backtest.RulebookBacktest;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.scenario.HistoricalMoves;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.pass.AccountShuffle;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DaySegment;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Tests the rulebook against a range of days; and, if there are positions, each account's margin.
 */
public record BacktestJob(DateRange range) {
  public static final String COMMAND = "backtest";

  private record UnitResult(
      int day, List<AccountBacktest.Outcome> outcomes, List<Breach> breaches, Diagnosis diagnosis)
      implements Serializable {}

  private record Tally(int day, List<AccountBacktest.Outcome> outcomes, Diagnosis diagnosis)
      implements Serializable {}

  private record RuleDay(LocalDate date, List<Edition> editions) implements Serializable {}

  public Outcome run(JobContext context) {
    List<RuleDay> days =
        context.rules().calendar().between(range.from(), range.to()).stream()
            .map(date -> new RuleDay(date, context.rules().editions(date)))
            .toList();
    List<Edition> editions =
        days.stream().flatMap(day -> day.editions().stream()).distinct().toList();
    Set<String> series =
        editions.stream()
            .flatMap(edition -> RulebookBacktest.seriesFor(edition).stream())
            .collect(Collectors.toCollection(HashSet::new));
    series.addAll(List.of(Product.INDEX, Product.INDEX_FUND));
    PricePanel panel = new PricePanel(context);
    DistributedBook book =
        context.inputs().has(InputKind.POSITIONS)
            ? new DistributedBook(context, panel, series)
            : null;
    Prices prices = book == null ? panel.collect(series) : book.facts().prices();

    List<BacktestResult> results = new ArrayList<>();
    List<TableOutput<?>> tables =
        new ArrayList<>(book == null ? List.of() : accounts(context, book, results));
    context.refuseIfProblems();
    context.use(editions.stream().map(Edition::id).toList());
    days.forEach(
        day ->
            day.editions()
                .forEach(
                    edition ->
                        edition.id().ageWarning(day.date()).ifPresent(context.diagnosis()::add)));
    long unruled =
        days.stream()
            .filter(
                day ->
                    day.editions().stream()
                        .noneMatch(edition -> edition.segment() == Segment.EQUITIES))
            .count();
    if (unruled > 0) {
      context
          .diagnosis()
          .add(
              Finding.warning(
                  "days_missing",
                  "rulebook",
                  "%d business days of the range have no equities edition in force, so no share is"
                      + " tested on them. --edition pins one.",
                  "%d días hábiles del rango no tienen edición de renta variable vigente: en ellos"
                      + " no se prueba ninguna acción. --edition fija una.",
                  unruled));
    }
    context.step("Testing each share and each credited pair");
    results.addAll(
        rulebook(
            context,
            new RulebookBacktest(range.from(), range.to(), prices, context.rules().deltas()),
            days));
    if (results.stream().allMatch(result -> result.observations() == 0)) {
      throw new RefusedException(
          "Nothing can be backtested "
              + range
              + ": no day has both a close and prices two business days after it.",
          "Supply prices that run two business days past the range, or choose an earlier one.");
    }
    long incomplete = results.stream().filter(result -> result.observationsMissing() > 0).count();
    if (incomplete > 0) {
      context
          .diagnosis()
          .add(
              Finding.warning(
                  "observations_missing",
                  "prices",
                  "%d rows of the backtest leave out days for want of later prices; see"
                      + " observations_missing.",
                  "%d filas del backtest omiten días por falta de precios posteriores; vea"
                      + " observations_missing.",
                  incomplete));
    }
    panel.audit(
        context.rules().calendar().shift(range.to(), HistoricalMoves.HORIZON),
        series.stream().collect(Collectors.toMap(name -> name, name -> 0.0)));
    List<Partitions> replaced =
        Arrays.stream(BacktestScope.values())
            .filter(scope -> book != null || scope != BacktestScope.ACCOUNTS)
            .map(scope -> Partitions.on(range.to(), range.from().toString(), scope.code()))
            .toList();
    tables.add(new TableOutput<>(Tables.BACKTEST, replaced, results, null));
    tables.add(context.findingsTable(COMMAND, range.to()));
    return new Outcome(range.from(), range.to(), tables);
  }

  private List<TableOutput<?>> accounts(
      JobContext context, DistributedBook book, List<BacktestResult> results) {
    List<LocalDate> dates = book.dates(range);
    BookOutline facts = book.facts();
    List<List<AccountBacktest>> planned =
        DayPlan.of(
                context,
                book,
                dates.stream().map(context.rules()::valuation).toList(),
                ScenarioChoice.NONE,
                false,
                null)
            .stream()
            .map(
                plan ->
                    plan.segments().stream()
                        .map(
                            segment ->
                                new AccountBacktest(
                                    segment.model(),
                                    facts.members(),
                                    facts.prices(),
                                    BreachCount.isTested(
                                        plan.valuation().date(),
                                        range.from(),
                                        context.rules().calendar())))
                        .toList())
            .toList();
    if (planned.stream().flatMap(List::stream).noneMatch(AccountBacktest::observesAny)) {
      throw new RefusedException(
          "No position " + range + " has prices two business days after its date.",
          "Supply prices up to "
              + context.rules().calendar().shift(range.to(), HistoricalMoves.HORIZON)
              + ", or choose an earlier range.");
    }
    List<String> unobserved =
        planned.stream()
            .flatMap(List::stream)
            .filter(AccountBacktest::observesAny)
            .flatMap(test -> test.unobserved().stream())
            .distinct()
            .sorted()
            .toList();
    if (!unobserved.isEmpty()) {
      context
          .diagnosis()
          .add(
              Finding.warning(
                  "moves_unknown",
                  "prices",
                  "%d instruments, such as %s, lack later prices on some days. They stand still,"
                      + " which flatters coverage; an account that holds nothing else is left out.",
                  "%d instrumentos, como %s, carecen de precios posteriores en algunos días. Quedan"
                      + " sin movimiento, lo que favorece la cobertura; se omite la cuenta que no"
                      + " tenga nada más.",
                  unobserved.size(),
                  unobserved.get(0)));
    }

    context.step("Backtesting every account on " + dates.size() + " days");
    Broadcast<List<List<AccountBacktest>>> shared = context.broadcast(planned);
    JavaRDD<UnitResult> units =
        context.keep(
            AccountShuffle.deal(context.spark(), book, dates, null)
                .map(
                    unit -> {
                      List<Breach> breaches = new ArrayList<>();
                      return new UnitResult(
                          unit.day(),
                          shared.value().get(unit.day()).stream()
                              .map(test -> test.run(unit.accounts(), breaches::add))
                              .toList(),
                          breaches,
                          unit.diagnosis());
                    }));
    NavigableMap<DaySegment, AccountBacktest.Outcome> outcomes = new TreeMap<>();
    for (Tally unit :
        units
            .map(result -> new Tally(result.day(), result.outcomes(), result.diagnosis()))
            .collect()) {
      DaySegment.key(unit.day(), unit.outcomes())
          .forEachRemaining(
              outcome -> outcomes.merge(outcome._1(), outcome._2(), AccountBacktest.Outcome::plus));
      context.diagnosis().addAll(unit.diagnosis());
    }
    List<BacktestDay> days = new ArrayList<>();
    Map<Segment, BreachCount> totals = new EnumMap<>(Segment.class);
    outcomes.forEach(
        (cell, outcome) -> {
          AccountBacktest test = planned.get(cell.day()).get(cell.segment());
          totals
              .computeIfAbsent(test.segment(), segment -> new BreachCount())
              .addAll(outcome.count());
          if (outcome.count().observations() > 0) {
            days.add(test.day(outcome));
          }
        });
    totals.forEach(
        (segment, count) ->
            results.add(
                count.result(
                    range.from(), range.to(), segment, BacktestScope.ACCOUNTS, "all", null, null)));
    Partitions slice = Partitions.between(range.from(), range.to());
    return List.of(
        TableOutput.of(Tables.BACKTEST_DAYS, slice, days),
        TableOutput.of(
            Tables.BACKTEST_BREACHES, slice, units.flatMap(unit -> unit.breaches().iterator())));
  }

  private static List<BacktestResult> rulebook(
      JobContext context, RulebookBacktest test, List<RuleDay> days) {
    Broadcast<RulebookBacktest> shared = context.broadcast(test);
    return context
        .spark()
        .parallelize(days)
        .mapPartitionsToPair(
            part -> {
              Map<RulebookBacktest.Subject, RulebookBacktest.Tally> tallies = new HashMap<>();
              part.forEachRemaining(
                  day ->
                      day.editions()
                          .forEach(
                              edition -> shared.value().observe(day.date(), edition, tallies)));
              return tallies.entrySet().stream()
                  .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue()))
                  .iterator();
            })
        .reduceByKeyLocally(RulebookBacktest.Tally::addAll)
        .entrySet()
        .stream()
        .map(entry -> test.result(entry.getKey(), entry.getValue()))
        .sorted(
            Comparator.comparing(BacktestResult::scope)
                .thenComparing(BacktestResult::segment)
                .thenComparing(BacktestResult::subject))
        .toList();
  }
}
