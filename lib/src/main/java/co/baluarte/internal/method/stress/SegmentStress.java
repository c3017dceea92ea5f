package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** What a task needs to stress one segment on one day. */
public record SegmentStress(MarginModel model, List<Scenarios> sets, Members members)
    implements Serializable {
  public Segment segment() {
    return model.segment();
  }

  /** Whether the edition has stress figures, and so a hedge-failure figure. */
  public boolean hasStressTable() {
    return model.held().get(0).stress() != null;
  }

  /** Margins and stresses some accounts. Each account's result goes to {@code results}. */
  public SegmentTotals run(
      DayAccounts accounts, Consumer<AccountRisk> results, Consumer<LargePosition> largePositions) {
    List<ScenarioLoop> loops =
        sets.stream().map(set -> new ScenarioLoop(set, model, members)).toList();
    int rulebook = sets.stream().map(Scenarios::name).toList().indexOf(Scenarios.RULEBOOK);
    HedgeFailureCost hedgeFailure = hasStressTable() ? new HedgeFailureCost(model) : null;
    double[] unitExposure =
        model.held().all().stream().mapToDouble(PricedContract::exposure).toArray();
    long[] exposure = new long[unitExposure.length];
    long[] counts = new long[members.size()];
    long[] margins = new long[members.size()];
    long[] failures = new long[members.size()];

    new AccountMargins(model, accounts)
        .forEach(
            account -> {
              int member = members.number(account.id().member());
              Portfolio portfolio = account.portfolio();
              for (ScenarioLoop loop : loops) {
                loop.add(member, account.type(), portfolio, account.margin());
              }
              for (int position = 0; position < portfolio.size(); position++) {
                int contract = portfolio.contracts()[position];
                exposure[contract] +=
                    (long) Math.abs(portfolio.quantities()[position] * unitExposure[contract]);
              }
              counts[member]++;
              margins[member] += account.margin();
              long failure =
                  hedgeFailure == null ? 0 : hedgeFailure.of(portfolio) - account.margin();
              failures[member] +=
                  account.type() == AccountType.HOUSE ? failure : Math.max(0, failure);
              int worst = rulebook < 0 ? -1 : loops.get(rulebook).worstScenario();
              results.accept(
                  new AccountRisk(
                      model.date(),
                      segment(),
                      account.id().member(),
                      account.id().account(),
                      account.type(),
                      account.margin(),
                      account.credit(),
                      worst < 0 ? null : loops.get(rulebook).cost(worst) - account.margin(),
                      worst < 0 ? null : sets.get(rulebook).scenario(worst),
                      hedgeFailure == null ? null : failure));
              account.largePositions().forEach(largePositions);
            });

    long[][] failureByMember = new long[members.size()][];
    Arrays.setAll(
        failureByMember,
        member -> counts[member] == 0 ? new long[0] : new long[] {failures[member]});
    return new SegmentTotals(
        counts,
        margins,
        exposure,
        new MemberLosses(failureByMember, 1),
        loops.stream().map(ScenarioLoop::losses).toList());
  }

  /** Members' losses in other scenarios, with each account covered by {@code cover}. */
  public MemberLosses losses(
      Scenarios set, Iterable<MarginedAccount> accounts, ToLongFunction<MarginedAccount> cover) {
    ScenarioLoop loop = new ScenarioLoop(set, model, members);
    for (MarginedAccount account : accounts) {
      loop.add(
          members.number(account.id().member()),
          account.type(),
          account.portfolio(),
          cover.applyAsLong(account));
    }
    return loop.losses();
  }

  public List<MarginedAccount> margined(DayAccounts accounts) {
    return margined(accounts, member -> true);
  }

  /** Margins the accounts of some members. */
  public List<MarginedAccount> margined(DayAccounts accounts, Predicate<String> ofMember) {
    AccountMargins margins = new AccountMargins(model, accounts);
    return IntStream.range(0, accounts.today().size())
        .filter(account -> ofMember.test(accounts.today().id(account).member()))
        .mapToObj(account -> margins.margin(account, null))
        .filter(Objects::nonNull)
        .toList();
  }
}
