package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.scenario.Scenarios;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * One segment's margin model and scenario sets for one day: everything that a task needs to stress
 * its accounts.
 */
public record SegmentStress(
    MarginModel model, List<Scenarios> sets, FundSets fundSets, Members members)
    implements Serializable {
  public Segment segment() {
    return model.segment();
  }

  /** The same accounts and margins in other scenarios. */
  public SegmentStress with(List<Scenarios> others) {
    return new SegmentStress(model, others, fundSets, members);
  }

  /** Whether the edition has stress figures, and so a hedge-failure figure. */
  boolean hasStressTable() {
    return model.held().get(0).stress() != null;
  }

  /** Margins and stresses some accounts. Each account's result goes to {@code results}. */
  public SegmentTotals run(
      DayAccounts accounts, Consumer<AccountRisk> results, Consumer<LargePosition> largePositions) {
    SegmentWalk walk = new SegmentWalk(this);
    new AccountMargins(model, accounts)
        .forEach(
            account -> {
              results.accept(walk.add(account));
              account.largePositions().forEach(largePositions);
            });
    return walk.totals(accounts.today());
  }

  /**
   * The members' losses in any scenarios. {@code cover} gives the pesos that cover each account,
   * usually its margin.
   */
  public MemberLosses losses(
      Scenarios set, Iterable<MarginedAccount> accounts, ToLongFunction<MarginedAccount> cover) {
    ScenarioLoop loop = new ScenarioLoop(set, model, members);
    for (MarginedAccount account : accounts) {
      int member = members.number(account.id().member());
      loop.add(member, account.type(), account.portfolio(), cover.applyAsLong(account));
    }
    return loop.losses();
  }

  /** The single scenario that a row names; empty if that row is of another segment. */
  public Optional<Scenarios> only(NamedScenario row) {
    return sets.stream()
        .filter(set -> row.segment() == segment() && set.name().equals(row.scenarioSet()))
        .<Scenarios>map(set -> ScaledScenarios.only(set, row.scenario()))
        .filter(one -> one.size() > 0)
        .findFirst();
  }

  public List<MarginedAccount> margined(DayAccounts accounts) {
    return margined(accounts, member -> true);
  }

  public List<MarginedAccount> margined(DayAccounts accounts, Predicate<String> ofMember) {
    AccountMargins margins = new AccountMargins(model, accounts);
    return IntStream.range(0, accounts.today().size())
        .filter(account -> ofMember.test(accounts.today().id(account).member()))
        .mapToObj(account -> margins.margin(account, null))
        .filter(Objects::nonNull)
        .toList();
  }
}
