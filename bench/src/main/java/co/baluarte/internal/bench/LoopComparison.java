package co.baluarte.internal.bench;

import co.baluarte.internal.block.InMemoryBook;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.price.Events;
import co.baluarte.internal.input.price.PriceSources;
import co.baluarte.internal.input.price.QuoteGatherer;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.margin.HeldContracts;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.Curves;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.ScenarioPlanner;
import co.baluarte.internal.method.stress.SegmentStress;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The scenario loop alone, on margined accounts in memory, against a loop that evaluates
 * everything.
 */
final class LoopComparison {
  private static final int THREADS = 2;

  /** An account as the bare loop would have it: ready weights, and the rows that they multiply. */
  private record BareAccount(
      int member, boolean house, double margin, double[] weights, double[][] rows) {}

  private LoopComparison() {}

  static List<Ratio> run(Engine engine, Path folder) throws Exception {
    BenchBook book = new BenchBook(folder, StressComparisons.ACCOUNTS, 0, engine.calendar);
    Diagnosis diagnosis = new Diagnosis();
    List<PositionRow> positions = new ArrayList<>();
    book.positions(positions::add);
    InMemoryBook held =
        InMemoryBook.of(
            positions,
            new Contracts(book.contracts(), diagnosis),
            List.of(),
            QuoteGatherer.toPrices(
                book.prices,
                Events.NONE,
                Curves.none(engine.calendar),
                PriceSources.NONE,
                engine.calendar,
                diagnosis),
            EditionLibrary.shipped(),
            BenchBook.SETTINGS,
            diagnosis);
    MarginModel model =
        new ModelPlanner(held.outline())
            .plan(Valuation.on(BenchBook.DATE, null, DeltaSource.PUBLISHED), diagnosis)
            .get(0);
    ScenarioChoice historical = ScenarioChoice.of(List.of(HistoricalSet.NAME), List.of());
    Edition edition =
        held.outline().rulebook().inForce(model.segment(), BenchBook.DATE).orElseThrow();
    SegmentStress stress =
        new ScenarioPlanner(
                held.outline(), historical, model.held().all(), BenchBook.DATE, diagnosis)
            .plan(model, edition, diagnosis);
    Scenarios history = stress.sets().get(0);
    List<MarginedAccount> accounts = stress.margined(held.accounts(BenchBook.DATE, diagnosis));
    diagnosis.refuseIfProblems();
    double[][] moves = moves(model.held(), history);
    List<BareAccount> bare =
        accounts.stream().map(account -> bare(account, model.held(), moves)).toList();

    Timed<List<MemberLosses>> ours =
        Timed.of(
            3,
            7,
            () ->
                inThreads(
                    accounts, share -> stress.losses(history, share, MarginedAccount::margin)));
    Timed<List<double[][]>> theirs =
        Timed.of(2, 5, () -> inThreads(bare, LoopComparison::evaluateEverything));
    long[][] ourTotals = ours.answer().stream().reduce(MemberLosses::plus).orElseThrow().byMember();
    StressComparisons.requireAgreement(
        "The bare loop",
        totals((member, scenario) -> (double) ourTotals[member][scenario]),
        totals(
            (member, scenario) ->
                theirs.answer().stream().mapToDouble(part -> part[member][scenario]).sum()));
    return List.of(
        new Ratio(
            "The scenario loop alone",
            ours.seconds(),
            "A bare two-thread Java loop",
            theirs.seconds(),
            true));
  }

  private static double[][] evaluateEverything(List<BareAccount> accounts) {
    double[][] totals = new double[BenchBook.MEMBERS][BenchBook.SCENARIOS];
    double[] cost = new double[BenchBook.SCENARIOS];
    for (BareAccount account : accounts) {
      Arrays.fill(cost, 0);
      for (int position = 0; position < account.weights().length; position++) {
        add(cost, account.weights()[position], account.rows()[position]);
      }
      addFloored(
          totals[account.member()],
          cost,
          account.margin(),
          account.house() ? Double.NEGATIVE_INFINITY : 0);
    }
    return totals;
  }

  private static void add(double[] cost, double weight, double[] row) {
    for (int i = 0; i < cost.length; i++) {
      cost[i] += weight * row[i];
    }
  }

  private static void addFloored(double[] total, double[] cost, double margin, double floor) {
    for (int i = 0; i < cost.length; i++) {
      total[i] += Math.max(floor, Math.rint(cost[i]) - margin);
    }
  }

  /** By contract. Those that move alike share one row, which spares the processor's cache. */
  private static double[][] moves(HeldContracts held, Scenarios history) {
    Map<DoubleBuffer, double[]> distinct = new HashMap<>();
    return held.all().stream()
        .map(history::priceShocks)
        .map(row -> distinct.computeIfAbsent(DoubleBuffer.wrap(row), DoubleBuffer::array))
        .toArray(double[][]::new);
  }

  private static BareAccount bare(MarginedAccount account, HeldContracts held, double[][] moves) {
    Portfolio portfolio = account.portfolio();
    return new BareAccount(
        BenchBook.memberNumber(account.id().member()),
        account.type() == AccountType.HOUSE,
        (double) account.margin(),
        IntStream.range(0, portfolio.size())
            .mapToDouble(
                position ->
                    portfolio.quantities()[position]
                        * held.get(portfolio.contracts()[position]).weight())
            .toArray(),
        Arrays.stream(portfolio.contracts())
            .mapToObj(contract -> moves[contract])
            .toArray(double[][]::new));
  }

  private static <A, R> List<R> inThreads(List<A> accounts, Function<List<A>, R> work) {
    return IntStream.range(0, THREADS)
        .mapToObj(
            thread ->
                CompletableFuture.supplyAsync(
                    () ->
                        work.apply(
                            accounts.subList(
                                accounts.size() * thread / THREADS,
                                accounts.size() * (thread + 1) / THREADS)),
                    task -> new Thread(task).start()))
        .toList()
        .stream()
        .map(CompletableFuture::join)
        .toList();
  }

  private static double[][] totals(java.util.function.ToDoubleBiFunction<Integer, Integer> cell) {
    return IntStream.range(0, BenchBook.MEMBERS)
        .mapToObj(
            member ->
                IntStream.range(0, BenchBook.SCENARIOS)
                    .mapToDouble(scenario -> cell.applyAsDouble(member, scenario))
                    .toArray())
        .toArray(double[][]::new);
  }
}
