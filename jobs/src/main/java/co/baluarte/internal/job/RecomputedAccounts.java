package co.baluarte.internal.job;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.pass.AccountDetailPass;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Some accounts of a stored day, computed again with their steps, and known to have the stored
 * margins.
 *
 * @param changes what they rested on that the stored run did not
 */
public record RecomputedAccounts(ExplainJob.Explained accounts, List<Provenance.Change> changes) {
  record MarginsDiffer(List<Message> changes) implements Refusal {}

  private record Margined(Segment segment, AccountId account) {}

  /** {@code request} repeats the day's run. Refused if a margin is not the stored one. */
  public static RecomputedAccounts of(
      Store store,
      LocalDate day,
      PreparedRequest request,
      String member,
      AccountDetailPass.Wanted wanted) {
    Run run = store.writerOf(Tables.MEMBER_RISK, Partitions.on(day)).orElseThrow().row();
    List<String> sets = ((Question.Stress) request.question()).sets();
    try (Jobs jobs = request.jobs(StoreBefore.NONE)) {
      RecomputedAccounts again =
          new RecomputedAccounts(
              jobs.explain().run(day, sets, member, wanted), jobs.provenance().changesSince(run));
      again.requireSameMargins(store, day);
      return again;
    }
  }

  /** An explanation of other figures than the stored ones would mislead. */
  private void requireSameMargins(Store store, LocalDate day) {
    Map<Margined, Long> recomputed = new HashMap<>();
    for (AccountDetail detail : accounts.details()) {
      recomputed.put(
          new Margined(detail.segment(), detail.account().id()), detail.account().margin());
    }
    store.forEach(
        Tables.ACCOUNT_RISK,
        Partitions.on(day),
        row ->
            recomputed.remove(
                new Margined(row.segment(), new AccountId(row.member(), row.account())),
                row.margin()));
    if (!recomputed.isEmpty()) {
      throw new MarginsDiffer(changes.stream().map(Provenance.Change::line).toList()).exception();
    }
  }
}
