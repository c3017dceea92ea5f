package co.baluarte.internal.pass;

import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.stress.NamedScenario;
import co.baluarte.internal.method.stress.ScenarioLoop;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Recomputes some accounts, or all those of some members, in one scenario of each segment. */
public record AccountDetailPass(SparkScope spark) {
  /** The accounts to recompute with their steps. Null means every account, with no steps. */
  public record Wanted(
      Set<String> members, @Nullable Set<String> accounts, List<? extends NamedScenario> deciding)
      implements Serializable {
    boolean includes(AccountId id) {
      return members.contains(id.member()) && (accounts == null || accounts.contains(id.account()));
    }
  }

  public List<AccountDetail> run(DistributedBook book, DayPlan day, Wanted wanted) {
    Broadcast<DayPlan> plan = spark.broadcast(day);
    return AccountShuffle.deal(spark.context(), book, List.of(day.valuation().date()), null)
        .flatMap(batch -> details(plan.value(), batch.accounts(), wanted))
        .collect();
  }

  private static Iterator<AccountDetail> details(
      DayPlan plan, DayAccounts accounts, Wanted wanted) {
    return plan.segments().stream()
        .flatMap(segment -> details(segment, accounts, wanted).stream())
        .iterator();
  }

  private static List<AccountDetail> details(
      SegmentStress stress, DayAccounts accounts, Wanted wanted) {
    ScenarioLoop loop =
        wanted.deciding().stream()
            .flatMap(named -> stress.only(named).stream())
            .map(scenario -> new ScenarioLoop(scenario, stress.model(), stress.members()))
            .findFirst()
            .orElse(null);
    AccountMargins margins = new AccountMargins(stress.model(), accounts);
    List<AccountDetail> details = new ArrayList<>();
    for (int number = 0; number < accounts.today().size(); number++) {
      AccountId id = accounts.today().id(number);
      MarginTrace trace = wanted.accounts() == null ? null : new MarginTrace();
      MarginedAccount account = wanted.includes(id) ? margins.margin(number, trace) : null;
      if (account == null) {
        continue;
      }
      if (loop != null) {
        loop.add(
            stress.members().number(id.member()),
            account.type(),
            account.portfolio(),
            account.cover());
      }
      details.add(
          new AccountDetail(
              stress.segment(), account, loop == null ? null : loop.worst().cost(), trace));
    }
    return details;
  }
}
