package co.baluarte.internal.pass;

import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.stress.ScenarioLoop;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * One account's figures, recomputed by the code that the job ran.
 *
 * @param cost its close-out cost in the scenario asked about; null if there is none
 * @param trace null unless this account was asked about by name
 */
public record AccountDetail(
    Segment segment, MarginedAccount account, @Nullable Long cost, @Nullable MarginTrace trace)
    implements Serializable {
  /** Recomputes some members' accounts, or one account, each segment in its deciding scenario. */
  public static List<AccountDetail> of(
      JobContext context,
      LocalDate date,
      List<String> sets,
      Set<String> members,
      @Nullable String name,
      List<WorstCover> deciding) {
    StressJob.Prepared prepared = new StressJob(DateRange.of(date), sets).prepare(context);
    Broadcast<DayPlan> plan = context.broadcast(prepared.plans().get(0));
    Set<String> wanted = Set.copyOf(members);
    List<WorstCover> scenarios = List.copyOf(deciding);
    return AccountShuffle.deal(context.spark(), prepared.book(), List.of(date), null)
        .flatMap(
            unit ->
                plan.value().segments().stream()
                    .flatMap(
                        segment -> of(segment, unit.accounts(), wanted, name, scenarios).stream())
                    .iterator())
        .collect();
  }

  private static List<AccountDetail> of(
      SegmentStress stress,
      DayAccounts accounts,
      Set<String> members,
      @Nullable String name,
      List<WorstCover> deciding) {
    ScenarioLoop loop =
        deciding.stream()
            .filter(cover -> cover.segment() == stress.segment())
            .flatMap(
                cover ->
                    stress.sets().stream()
                        .filter(set -> set.name().equals(cover.scenarioSet()))
                        .map(set -> ScaledScenarios.only(set, cover.scenario())))
            .filter(set -> set.size() > 0)
            .map(set -> new ScenarioLoop(set, stress.model(), stress.members()))
            .findFirst()
            .orElse(null);
    AccountMargins margins = new AccountMargins(stress.model(), accounts);
    List<AccountDetail> details = new ArrayList<>();
    for (int number = 0; number < accounts.today().size(); number++) {
      AccountId id = accounts.today().id(number);
      MarginTrace trace = name == null ? null : new MarginTrace();
      MarginedAccount account =
          members.contains(id.member()) && (name == null || name.equals(id.account()))
              ? margins.margin(number, trace)
              : null;
      if (account != null) {
        if (loop != null) {
          loop.add(
              stress.members().number(id.member()),
              account.type(),
              account.portfolio(),
              account.margin());
        }
        details.add(
            new AccountDetail(
                stress.segment(), account, loop == null ? null : loop.cost(0), trace));
      }
    }
    return details;
  }

  /** What it adds to its member's loss: a client's gain covers nobody. */
  public long counted() {
    long uncovered = cost == null ? 0 : cost - account.margin();
    return account.type() == AccountType.HOUSE ? uncovered : Math.max(0, uncovered);
  }
}
