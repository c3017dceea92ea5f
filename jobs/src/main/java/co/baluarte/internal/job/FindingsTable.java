package co.baluarte.internal.job;

import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.SyntheticData;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.StoredFinding;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A run's findings as rows. One that concerns the whole run is filed under each of its dates. */
final class FindingsTable {

  private FindingsTable() {}

  /** For a run that wrote some dates of a range. */
  static TableOutput<StoredFinding> of(
      RunJournal journal, String command, List<LocalDate> dates, DateRange range) {
    if (journal.isSynthetic()) {
      journal.diagnosis().add(new SyntheticData().about("inputs"));
    }
    List<StoredFinding> rows = new ArrayList<>();
    for (LocalDate date : dates) {
      Diagnosis ofDate = new Diagnosis();
      ofDate.addAll(journal.diagnosis());
      ofDate.addAll(journal.diagnosis(date));
      ofDate.findings().forEach(finding -> rows.add(StoredFinding.of(date, command, finding)));
    }
    return TableOutput.of(
        Tables.FINDINGS, Partitions.between(range.from(), range.to(), command), rows);
  }

  /** For a run that works on many days and writes one result. */
  static TableOutput<StoredFinding> of(RunJournal journal, String command, LocalDate date) {
    journal.fileAllUnder(date);
    return of(journal, command, List.of(date), DateRange.of(date));
  }
}
