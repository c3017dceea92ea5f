package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.pricing.PricedContract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The losses of the accounts that hold their own group's shares, by scenario set: as they are, and
 * with those shares at -100%. No other account is valued again.
 */
record WrongWayLosses(List<MemberLosses> usual, List<MemberLosses> worthless)
    implements Total<WrongWayLosses> {

  @Override
  public WrongWayLosses plus(WrongWayLosses other) {
    if (usual.isEmpty() || other.usual.isEmpty()) {
      return usual.isEmpty() ? other : this;
    }
    return new WrongWayLosses(
        MemberLosses.plus(usual, other.usual), MemberLosses.plus(worthless, other.worthless));
  }

  /** All the accounts' losses in a set, with the worthless shares in place of the usual ones. */
  MemberLosses within(MemberLosses all, int set) {
    return usual.isEmpty() ? all : all.plus(usual.get(set).negated()).plus(worthless.get(set));
  }

  static final class Sum implements Accumulator {

    private final SegmentStress stress;
    private final List<Set<String>> ownShares;
    private final List<MarginedAccount> usual = new ArrayList<>();
    private final List<MarginedAccount> worthless = new ArrayList<>();

    Sum(SegmentStress stress) {
      this.stress = stress;
      ownShares =
          IntStream.range(0, stress.members().size())
              .mapToObj(stress.members()::ownShares)
              .toList();
    }

    @Override
    public void add(int member, MarginedAccount account) {
      Set<String> shares = ownShares.get(member);
      int[] contracts = account.portfolio().contracts();
      if (!shares.isEmpty()
          && Arrays.stream(contracts).anyMatch(contract -> isOn(shares, contract))) {
        usual.add(account);
        worthless.add(withWorthless(shares, account));
      }
    }

    private boolean isOn(Set<String> shares, int contract) {
      return shares.contains(stress.model().held().get(contract).underlying());
    }

    /** A position in a worthless share costs the same in every scenario, with no uplift. */
    private MarginedAccount withWorthless(Set<String> shares, MarginedAccount account) {
      Portfolio held = account.portfolio();
      double[] quantities = held.quantities().clone();
      double[] fixedCosts = held.tradeCosts().clone();
      for (int position = 0; position < held.size(); position++) {
        if (isOn(shares, held.contracts()[position])) {
          PricedContract contract = stress.model().held().get(held.contracts()[position]);
          fixedCosts[position] +=
              quantities[position] * contract.weight() * contract.response(-1, 0);
          quantities[position] = 0;
        }
      }
      return new MarginedAccount(
          account.id(),
          account.type(),
          new Portfolio(held.contracts(), quantities, fixedCosts, held.bands()),
          account.margin(),
          account.cover(),
          account.credit(),
          List.of());
    }

    @Override
    public WrongWayLosses total() {
      return new WrongWayLosses(losses(usual), losses(worthless));
    }

    private List<MemberLosses> losses(List<MarginedAccount> accounts) {
      return accounts.isEmpty()
          ? List.of()
          : stress.sets().stream()
              .map(set -> stress.losses(set, accounts, MarginedAccount::cover))
              .toList();
    }
  }
}
