package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.pass.AccountDetailPass;
import co.baluarte.internal.pass.DayPlan;
import java.time.LocalDate;
import java.util.List;

/** Computes some accounts of one day again, keeping each step, for the command line and the API. */
public record ExplainJob(StressDays days, AccountDetailPass pass) {
  record NoSuchAccount(String member, String account, LocalDate date) implements Refusal {}

  /** The accounts, and the day's model that they were computed with. */
  public record Explained(DayPlan plan, List<AccountDetail> details) {}

  /** {@code member} is the one that was asked about, for the refusal if it has no such account. */
  public Explained run(
      LocalDate day, List<String> sets, String member, AccountDetailPass.Wanted wanted) {
    StressDays.Planned planned = days.plan(DateRange.of(day), sets);
    DayPlan plan = planned.plans().get(0);
    List<AccountDetail> details = pass.run(planned.book(), plan, wanted);
    if (details.isEmpty()) {
      String account = wanted.accounts() == null ? "null" : String.join(", ", wanted.accounts());
      throw new NoSuchAccount(member, account, day).exception();
    }
    return new Explained(plan, details);
  }
}
