package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ActualMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.ScenarioLoop;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Freezes day D's positions: loss = the larger close-out cost under the real moves to D+1 and D+2,
 * in pesos and positive for a loss (EMIR's backtest, over its two-day liquidation period).
 */
public final class AccountBacktest implements Scenarios {
  /** What one task found. */
  public record Outcome(BreachCount count, MemberLosses losses) implements Serializable {
    public Outcome plus(Outcome other) {
      return new Outcome(
          new BreachCount().addAll(count).addAll(other.count), losses.plus(other.losses));
    }
  }

  private final MarginModel model;
  private final Members members;
  private final boolean tested;

  /** By instrument; absent where the prices do not reach both days. */
  private final Map<String, double[]> moves = new HashMap<>();

  public AccountBacktest(MarginModel model, Members members, Prices prices, boolean tested) {
    this.model = model;
    this.members = members;
    this.tested = tested;
    int day = prices.calendar().dayOnOrBefore(model.date());
    for (PricedContract contract : model.held().all()) {
      ActualMoves.series(contract, prices)
          .filter(history -> ActualMoves.reaches(history, day, day + size()))
          .findFirst()
          .map(history -> ActualMoves.ahead(history, day, size()))
          .ifPresent(ahead -> moves.put(contract.instrument(), ahead));
    }
  }

  public Segment segment() {
    return model.segment();
  }

  /** The instruments held whose moves are not known. */
  public List<String> unobserved() {
    return model.held().all().stream()
        .map(PricedContract::instrument)
        .filter(name -> !moves.containsKey(name))
        .distinct()
        .toList();
  }

  public boolean observesAny() {
    return !moves.isEmpty();
  }

  public Outcome run(DayAccounts accounts, Consumer<Breach> breaches) {
    // A real move is what it was: a large position raises the margin, and not the move.
    double[] noUplift = Arrays.stream(model.limits().factors()).map(factor -> 1).toArray();
    ScenarioLoop loop = new ScenarioLoop(this, model.held().all(), noUplift, members.size());
    BreachCount count = new BreachCount();
    new AccountMargins(model, accounts).forEach(account -> observe(account, loop, count, breaches));
    return new Outcome(count, loop.losses());
  }

  private void observe(
      MarginedAccount account, ScenarioLoop loop, BreachCount count, Consumer<Breach> breaches) {
    int[] contracts = account.portfolio().contracts();
    if (contracts.length > 0 && Arrays.stream(contracts).noneMatch(this::hasMoves)) {
      count.addMissing(1);
      return;
    }
    AccountId id = account.id();
    loop.add(members.number(id.member()), account.type(), account.portfolio(), account.margin());
    long loss = loop.worst().cost();
    count.add((double) loss, (double) account.margin(), tested);
    if (loss > account.margin()) {
      breaches.accept(
          new Breach(
              model.date(), model.segment(), id.member(), id.account(), account.margin(), loss));
    }
  }

  private boolean hasMoves(int contract) {
    return moves.containsKey(model.held().get(contract).instrument());
  }

  public BacktestDay day(Outcome outcome) {
    DefaultChain chain = new DefaultChain(outcome.losses(), members);
    BreachCount count = outcome.count();
    long cover2 = count.observations() == 0 ? 0 : Arrays.stream(chain.cover2()).max().orElseThrow();
    return count.day(model.date(), model.segment(), chain.cover1(), cover2);
  }

  @Override
  public String name() {
    return "actual";
  }

  @Override
  public int size() {
    return HistoricalSet.HORIZON;
  }

  @Override
  public String scenario(int number) {
    return "D+" + (number + 1);
  }

  @Override
  public Object shockKey(PricedContract contract) {
    return contract.instrument();
  }

  @Override
  public double[] priceShocks(PricedContract contract) {
    return moves.getOrDefault(contract.instrument(), new double[size()]);
  }
}
