package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ActualMoves;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.ScenarioLoop;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Backtests the accounts of a day D. An account's loss is the larger of its close-out costs under
 * the actual moves to D+1 and to D+2, in pesos. This is EMIR's backtest, over its two-day
 * liquidation period.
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

  private record Shocks(double[] prices, double[] volatilities) implements Serializable {}

  /**
   * The actual moves by instrument. An instrument is absent if its prices do not reach both days.
   */
  private final Map<String, Shocks> moves = new HashMap<>();

  /** The contracts, by number, that expire on the day itself and so can lose nothing. */
  private final BitSet expiring = new BitSet();

  public AccountBacktest(MarginModel model, BookOutline book, boolean tested) {
    this.model = model;
    this.members = book.members();
    this.tested = tested;
    ActualMoves actual = new ActualMoves(ContractMoves.of(book));
    int day = book.prices().calendar().dayOnOrBefore(model.date());
    for (int number = 0; number < model.held().size(); number++) {
      PricedContract contract = model.held().get(number);
      expiring.set(number, actual.lastDay(contract) <= day);
      List<ActualMoves.Move> ahead =
          IntStream.rangeClosed(day + 1, day + size())
              .boxed()
              .flatMap(later -> actual.ahead(contract, day, later).stream())
              .toList();
      if (ahead.size() == size() && !expiring.get(number)) {
        moves.put(
            contract.instrument(),
            new Shocks(
                ahead.stream().mapToDouble(ActualMoves.Move::price).toArray(),
                ahead.stream().mapToDouble(ActualMoves.Move::volatility).toArray()));
      }
    }
  }

  public Segment segment() {
    return model.segment();
  }

  /** The instruments held whose moves are not known. */
  public List<String> unobserved() {
    return IntStream.range(0, model.held().size())
        .filter(contract -> !hasMoves(contract) && !expiring.get(contract))
        .mapToObj(contract -> model.held().get(contract).instrument())
        .distinct()
        .toList();
  }

  public boolean observesAny() {
    return !moves.isEmpty();
  }

  public Outcome run(DayAccounts accounts, Consumer<Breach> breaches) {
    // A large position raises the margin, but not the move that actually happened.
    double[] noUplift = Arrays.stream(model.limits().factors()).map(factor -> 1).toArray();
    ScenarioLoop loop = new ScenarioLoop(this, model.held().all(), noUplift, members.size());
    BreachCount count = new BreachCount();
    new AccountMargins(model, accounts).forEach(account -> observe(account, loop, count, breaches));
    return new Outcome(count, loop.losses());
  }

  private void observe(
      MarginedAccount account, ScenarioLoop loop, BreachCount count, Consumer<Breach> breaches) {
    Portfolio portfolio = account.portfolio();
    int[] open =
        IntStream.range(0, portfolio.size())
            .filter(position -> portfolio.quantities()[position] != 0)
            .map(position -> portfolio.contracts()[position])
            .filter(contract -> !expiring.get(contract))
            .toArray();
    // An account with nothing at risk cannot breach, and would flatter the coverage.
    if (open.length == 0) {
      return;
    }
    if (Arrays.stream(open).noneMatch(this::hasMoves)) {
      count.addMissing(1);
      return;
    }
    AccountId id = account.id();
    loop.add(members.number(id.member()), account.type(), portfolio, account.margin());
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
    return ContractMoves.CLOSE_OUT_DAYS;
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
    return shocksOf(contract).prices();
  }

  @Override
  public double[] volatilityShocks(PricedContract contract) {
    return shocksOf(contract).volatilities();
  }

  private Shocks shocksOf(PricedContract contract) {
    return moves.getOrDefault(
        contract.instrument(), new Shocks(new double[size()], new double[size()]));
  }
}
