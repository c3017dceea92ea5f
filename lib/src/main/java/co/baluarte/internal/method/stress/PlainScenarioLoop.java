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
import java.util.function.ToLongFunction;

/**
 * The definition of the members' losses in a scenario set: every position of every account, in
 * every scenario. Runs use {@link ScenarioLoop}, which is faster and is tested to give the same
 * pesos.
 */
record PlainScenarioLoop(Scenarios set, MarginModel model, Members members) {
  /** {@code margin} gives the pesos that cover each account. */
  MemberLosses losses(List<MarginedAccount> accounts, ToLongFunction<MarginedAccount> margin) {
    long[][] byMember = new long[members.size()][0];
    for (MarginedAccount account : accounts) {
      int member = members.number(account.id().member());
      if (byMember[member].length == 0) {
        byMember[member] = new long[set.size()];
      }
      long[] costs = closeOutCosts(account.portfolio());
      for (int scenario = 0; scenario < set.size(); scenario++) {
        // Spare house margin covers clients' losses. A client's spare margin covers nobody.
        long uncovered = costs[scenario] - margin.applyAsLong(account);
        byMember[member][scenario] +=
            account.type() == AccountType.HOUSE ? uncovered : Math.max(0, uncovered);
      }
    }
    return new MemberLosses(byMember, set.size());
  }

  /** One account's cost in each scenario, positive for a loss, rounded half even to a peso. */
  long[] closeOutCosts(Portfolio portfolio) {
    double[] costs = new double[set.size()];
    Arrays.fill(costs, Arrays.stream(portfolio.tradeCosts()).reduce(0, Double::sum));
    for (int position = 0; position < portfolio.size(); position++) {
      PricedContract contract = model.held().get(portfolio.contracts()[position]);
      double quantity = portfolio.quantities()[position];
      double uplift = model.limits().factors()[portfolio.bands()[position]];
      double[] priceShocks = set.priceShocks(contract);
      double[] volatilityShocks =
          contract.option() == null ? new double[set.size()] : set.volatilityShocks(contract);
      for (int scenario = 0; scenario < set.size(); scenario++) {
        costs[scenario] +=
            quantity
                * contract.weight()
                * contract.response(priceShocks[scenario] * uplift, volatilityShocks[scenario]);
      }
    }
    return Arrays.stream(costs).mapToLong(cost -> (long) Math.rint(cost)).toArray();
  }
}
