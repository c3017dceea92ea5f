package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.model.AccountType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each clearing member's positions taken together, with those of the members that it clears for. A
 * member that clears no account has an empty array. The sums are in ten-thousandths, so that they
 * are exact in any order.
 *
 * @param quantities by member and contract
 * @param tradeCosts by member: what closing its share trades costs at unchanged prices
 */
public record NetHoldings(long[][] quantities, long[] tradeCosts) implements Total<NetHoldings> {

  static final double PARTS = 10_000;

  @Override
  public NetHoldings plus(NetHoldings other) {
    long[][] sums = new long[quantities.length][];
    Arrays.setAll(sums, member -> MemberLosses.add(quantities[member], other.quantities[member]));
    return new NetHoldings(sums, MemberLosses.add(tradeCosts, other.tradeCosts));
  }

  /** Each clearing member as one house account, with no margin and no large position. */
  public List<MarginedAccount> asAccounts(Members members) {
    List<MarginedAccount> accounts = new ArrayList<>();
    for (int member = 0; member < quantities.length; member++) {
      long[] net = quantities[member];
      // The first contract always stays, to carry the cost of trades that net to nothing.
      int[] contracts =
          IntStream.range(0, net.length)
              .filter(contract -> contract == 0 || net[contract] != 0)
              .toArray();
      if (contracts.length > 0) {
        double[] costs = new double[contracts.length];
        costs[0] = tradeCosts[member] / PARTS;
        Portfolio portfolio =
            new Portfolio(
                contracts,
                Arrays.stream(contracts).mapToDouble(contract -> net[contract] / PARTS).toArray(),
                costs,
                new int[contracts.length]);
        accounts.add(
            new MarginedAccount(
                new AccountId(members.code(member), ""),
                AccountType.HOUSE,
                portfolio,
                0,
                0,
                0,
                List.of()));
      }
    }
    return accounts;
  }

  static final class Sum implements Accumulator {

    private final SegmentStress stress;
    private final NetHoldings sums;

    Sum(SegmentStress stress) {
      this.stress = stress;
      sums =
          new NetHoldings(new long[stress.members().size()][0], new long[stress.members().size()]);
    }

    @Override
    public void add(int member, MarginedAccount account) {
      int clearer = stress.members().clearer(member);
      if (sums.quantities[clearer].length == 0) {
        sums.quantities[clearer] = new long[stress.model().held().size()];
      }

      Portfolio portfolio = account.portfolio();
      for (int position = 0; position < portfolio.size(); position++) {
        sums.quantities[clearer][portfolio.contracts()[position]] +=
            Math.round(portfolio.quantities()[position] * PARTS);
        sums.tradeCosts[clearer] += Math.round(portfolio.tradeCosts()[position] * PARTS);
      }
    }

    @Override
    public NetHoldings total() {
      return sums;
    }
  }
}
