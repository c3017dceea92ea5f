package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.SpreadDeltas;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.MoveSource;
import co.baluarte.internal.method.pricing.StandardContract;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.OffsetRule;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Backtests the rulebook from prices alone, with no book (assumption). It tests one share or one
 * standard contract against its margin, and one spread of each pair that earns a credit. Each is
 * held both long and short, and loses the worse of the next two days' moves.
 */
public record RulebookBacktest(
    LocalDate from, LocalDate to, ContractMoves market, DeltaSource deltas)
    implements Serializable {
  public record Subject(Segment segment, BacktestScope scope, String name)
      implements Serializable {}

  /** The observations of one share, product or pair. Tallies from different tasks can be added. */
  public static final class Tally implements Serializable {
    private final BreachCount count = new BreachCount();
    private final List<Double> lossShares = new ArrayList<>();
    private final NavigableMap<LocalDate, Double> lastFluctuation = new TreeMap<>();

    public Tally addAll(Tally other) {
      count.addAll(other.count);
      lossShares.addAll(other.lossShares);
      lastFluctuation.putAll(other.lastFluctuation);
      return this;
    }
  }

  /** The instruments whose prices the test may use under an edition. */
  public static Set<String> seriesFor(Edition edition) {
    Set<String> series = new HashSet<>(edition.underlyings(Product.CASH));
    series.addAll(List.of(Product.INDEX, Product.DOLLAR, edition.terms().indexFund()));
    HedgePair.of(edition).forEach(pair -> series.addAll(List.of(pair.leg(), pair.hedge())));
    return series;
  }

  /** Adds one day's observations under one edition. */
  public void observe(LocalDate date, Edition edition, Map<Subject, Tally> tallies) {
    Prices prices = market.prices();
    int day = prices.calendar().dayOnOrBefore(date);
    boolean tested = BreachCount.isTested(date, from, prices.calendar());
    Set<Subject> observed = new HashSet<>();
    for (MarginParameters row : edition.parameters()) {
      StandardContract contract = StandardContract.of(edition, row);
      Optional<Subject> subject =
          subjectOf(row)
              .filter(
                  any ->
                      contract.moves(market).firstDay() <= day
                          && !Double.isNaN(contract.pesos(prices, day)));
      if (subject.isPresent() && observed.add(subject.get())) {
        observeOne(
            contract, date, tested, tallies.computeIfAbsent(subject.get(), key -> new Tally()));
      }
    }
    SpreadDeltas spreads =
        new SpreadDeltas(edition, pair -> deltas, YearMonth.from(date), date, prices);
    Set<String> seen = new HashSet<>();
    for (OffsetRule rule : edition.offsets()) {
      if (rule.formula() != DeltaFormula.NONE
          && rule.credit() > 0
          && seen.add(HedgePair.of(edition, rule).name())) {
        spreads
            .spread(rule, new Diagnosis())
            .ifPresent(spread -> observePair(edition, spread, day, tested, tallies));
      }
    }
  }

  public BacktestResult result(Subject subject, Tally tally) {
    double[] losses = tally.lossShares.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    // The smallest F that at most 1% of the losses exceed.
    Double covering =
        losses.length == 0 ? null : Math.max(0, losses[losses.length - 1 - losses.length / 100]);
    Double printed = losses.length == 0 ? null : tally.lastFluctuation.lastEntry().getValue();
    return tally.count.result(
        from, to, subject.segment(), subject.scope(), subject.name(), printed, covering);
  }

  private record Leg(MoveSource moves, double pesos) {}

  /**
   * What a row is tested as: a share of the cash market, or a margin group of derivatives. Options
   * and derivatives on a share are not tested.
   */
  private static Optional<Subject> subjectOf(MarginParameters row) {
    Product product = row.scope().product();
    if (Double.isNaN(row.fluctuation()) || product.isOption()) {
      return Optional.empty();
    }
    if (product == Product.CASH) {
      return Optional.of(
          new Subject(product.segment(), BacktestScope.SHARE, row.scope().underlying()));
    }
    return product.isOnShare()
        ? Optional.empty()
        : Optional.of(new Subject(product.segment(), BacktestScope.PRODUCT, row.group()));
  }

  private void observeOne(StandardContract contract, LocalDate date, boolean tested, Tally tally) {
    ContractMoves own = market.ofMarket(contract.row().scope().product());
    int day = own.calendar().dayOnOrBefore(date);
    double fluctuation = contract.row().fluctuation();
    double pesos = contract.pesos(own.prices(), day);
    for (double loss :
        observe(
            tally,
            List.of(new Leg(contract.moves(own), pesos)),
            day,
            fluctuation * pesos,
            tested)) {
      tally.lossShares.add(loss / pesos);
      tally.lastFluctuation.put(date, fluctuation);
    }
  }

  /**
   * Tests one spread. It is fully offset, so with a credit c its margin is (1 - c) times the sum of
   * its legs' margins.
   */
  private void observePair(
      Edition edition,
      SpreadDeltas.Spread spread,
      int day,
      boolean tested,
      Map<Subject, Tally> tallies) {
    HedgePair pair = HedgePair.of(edition, spread.rule());
    PriceHistory leg = market.prices().history(pair.leg());
    // In equities the index is held through a fund, which is the second leg of the rule.
    String held =
        switch (edition.segment()) {
          case DERIVATIVES -> pair.hedge();
          case EQUITIES -> edition.bucket(spread.rule().legB()).scope().underlying();
        };
    PriceHistory hedge = market.prices().history(held);
    if (leg.hasClose(day) && hedge.hasClose(day)) {
      double legPesos = spread.unitsA() * leg.close(day);
      double hedgePesos = spread.unitsB() * hedge.close(day);
      double alone = legPesos * pair.legFluctuation() + hedgePesos * pair.hedgeFluctuation();
      Subject subject = new Subject(edition.segment(), BacktestScope.PAIR, pair.name());
      Tally tally = tallies.computeIfAbsent(subject, key -> new Tally());
      List<Leg> legs = List.of(leg(leg, legPesos), leg(hedge, -hedgePesos));
      observe(tally, legs, day, (1 - pair.credit()) * alone, tested);
    }
  }

  private Leg leg(PriceHistory history, double pesos) {
    return new Leg(market.series(history.instrument(), Integer.MAX_VALUE), pesos);
  }

  /** Observes a position and its opposite, and returns their losses; none if prices are missing. */
  private static double[] observe(
      Tally tally, List<Leg> legs, int day, double margin, boolean tested) {
    int last = day + ContractMoves.CLOSE_OUT_DAYS;
    if (!legs.stream().allMatch(leg -> leg.moves().lastDay() >= last)) {
      tally.count.addMissing(2);
      return new double[0];
    }
    DoubleSummaryStatistics gains =
        IntStream.rangeClosed(day + 1, last)
            .mapToDouble(to -> gain(legs, day, to))
            .summaryStatistics();
    double[] losses = {-gains.getMin(), gains.getMax()};
    for (double loss : losses) {
      tally.count.add(loss, margin, tested);
    }
    return losses;
  }

  private static double gain(List<Leg> legs, int from, int to) {
    return legs.stream().mapToDouble(leg -> leg.pesos() * leg.moves().move(from, to)).sum();
  }
}
