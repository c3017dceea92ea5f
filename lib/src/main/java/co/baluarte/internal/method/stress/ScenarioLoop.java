package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast form of {@link PlainScenarioLoop}, which defines the result. It takes accounts through
 * one scenario set, and keeps one sum for each member and scenario.
 *
 * <p>It saves time in two ways. Each contract is valued once for each scenario, in a {@link
 * ScenarioTable}. And a client account skips each block of scenarios in which its margin covers the
 * largest possible cost.
 */
public final class ScenarioLoop {
  /** A scenario by its number, and one account's close-out cost in it in whole pesos. */
  public record Outcome(int scenario, long cost) {}

  private final ScenarioTable table;
  private final CostTerms terms;
  private final double[] costs;
  private final double[] bounds;
  private final @Nullable LossSums[] sums;
  private boolean blocksSkipped;

  /**
   * Portfolios refer to {@code contracts} by index, and to {@code upliftFactors} by large-position
   * band.
   */
  public ScenarioLoop(
      Scenarios set, List<PricedContract> contracts, double[] upliftFactors, int members) {
    table = new ScenarioTable(set, contracts, upliftFactors);
    terms = new CostTerms(table, contracts);
    costs = new double[table.size()];
    bounds = new double[table.blocks()];
    sums = new LossSums[members];
  }

  public ScenarioLoop(Scenarios set, MarginModel model, Members members) {
    this(set, model.held().all(), model.limits().factors(), members.size());
  }

  /** Adds an account's uncovered loss, its close-out cost less {@code margin}, to its member's. */
  public void add(int member, AccountType type, Portfolio portfolio, long margin) {
    terms.load(portfolio);
    LossSums sum = sums[member];
    if (sum == null) {
      sum = new LossSums(table.size());
      sums[member] = sum;
    }
    sum.reserve(terms.magnitude() + (double) margin);
    blocksSkipped = type == AccountType.CLIENT && table.isSorted();
    if (blocksSkipped) {
      addUncoveredBlocks(sum, (double) margin);
    } else {
      terms.costs(costs, 0, table.size());
      sum.add(type, costs, (double) margin, 0, table.size());
    }
  }

  /** The scenario in which the last account added costs most; the first by name on a tie. */
  public Outcome worst() {
    if (blocksSkipped) {
      terms.costs(costs, 0, table.size());
    }
    int worst = table.scenarioAt(0);
    double largest = Math.rint(costs[0]);
    for (int place = 1; place < costs.length; place++) {
      double cost = Math.rint(costs[place]);
      if (cost > largest || (cost == largest && table.scenarioAt(place) < worst)) {
        worst = table.scenarioAt(place);
        largest = cost;
      }
    }
    return new Outcome(worst, (long) largest);
  }

  /** What {@link #add} would add for one account, in the set's order. */
  public long[] lossesOf(MarginedAccount account) {
    terms.load(account.portfolio());
    terms.costs(costs, 0, table.size());
    long[] losses = new long[table.size()];
    for (int place = 0; place < losses.length; place++) {
      double uncovered = DefaultChain.uncovered(Math.rint(costs[place]), (double) account.cover());
      losses[table.scenarioAt(place)] = (long) DefaultChain.counted(account.type(), uncovered);
    }
    return losses;
  }

  public MemberLosses losses() {
    long[][] losses = new long[sums.length][];
    Arrays.setAll(
        losses,
        member -> {
          LossSums sum = sums[member];
          return sum == null ? new long[0] : sum.inSetOrder(table);
        });
    return new MemberLosses(losses, table.size());
  }

  /**
   * Adds a client account. Where its margin covers a block's largest possible cost, it adds zero in
   * every scenario of the block, so the block is skipped.
   */
  private void addUncoveredBlocks(LossSums sum, double margin) {
    terms.bounds(bounds);
    int block = 0;
    while (block < bounds.length) {
      int first = block;
      while (block < bounds.length && bounds[block] > margin) {
        block++;
      }
      if (block > first) {
        int from = first * ScenarioTable.BLOCK;
        int to = Math.min(table.size(), block * ScenarioTable.BLOCK);
        terms.costs(costs, from, to);
        sum.add(AccountType.CLIENT, costs, margin, from, to);
      }
      block++;
    }
  }
}
