package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;

/** A day's disclosure figures, from the stored days, funds and backtests of its 12 months. */
record DisclosureJob(Store store, Rules rules, RunJournal journal) {
  static final String COMMAND = "disclosure";

  Outcome run(LocalDate date) {
    if (store
        .writersOf(Tables.WORST_COVER, Partitions.between(Disclosure.yearStart(date), date))
        .stream()
        .anyMatch(run -> run.row().synthetic())) {
      journal.restOnSynthetic();
    }
    Verdicts verdicts = new Verdicts(store);
    return Outcome.of(
        DateRange.of(date),
        TableOutput.of(
            Tables.DISCLOSURE, Partitions.on(date), verdicts.disclose(date, rules.calendar())),
        TableOutput.of(Tables.DISCLOSURE_ITEMS, Partitions.on(date), verdicts.discloseItems(date)));
  }
}
