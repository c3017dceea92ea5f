package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks accounts through one scenario set, and keeps one sum for each member and scenario. */
public final class ScenarioLoop {
  private final ScenarioTable table;
  private final CostTerms terms;
  private final double[] costs;
  private final double[] bounds;
  private final @Nullable LossSums[] sums;

  /** {@code contracts} are those that the portfolios number; {@code upliftFactors} go by band. */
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
    if (type == AccountType.HOUSE) {
      terms.costs(costs, 0, table.size());
      sum.addHouse(costs, (double) margin, 0, table.size());
    } else if (table.isSorted()) {
      addUncoveredBlocks(sum, (double) margin);
    } else {
      terms.costs(costs, 0, table.size());
      sum.addClient(costs, (double) margin, 0, table.size());
    }
  }

  /** The first scenario with the last account's largest rounded cost. Only for a small set. */
  public int worstScenario() {
    if (table.isSorted()) {
      throw new IllegalStateException("A large set is not evaluated in full");
    }
    int worst = 0;
    double largest = Math.rint(costs[0]);
    for (int scenario = 1; scenario < costs.length; scenario++) {
      if (costs[scenario] > largest && Math.rint(costs[scenario]) > largest) {
        worst = scenario;
        largest = Math.rint(costs[scenario]);
      }
    }
    return worst;
  }

  /** The last account's close-out cost in whole pesos, in the scenario that is its worst. */
  public long cost(int scenario) {
    return (long) Math.rint(costs[scenario]);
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
   * A client whose margin covers a block's bound adds zero throughout it, so the block is skipped.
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
        sum.addClient(costs, margin, from, to);
      }
      block++;
    }
  }
}
