package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's findings as rows. One that concerns the whole run is filed under each of its dates. */
final class FindingsTable {
  private record OfDay(StoredFinding.Topic topic, LocalDate day, @Nullable String figures) {
    static OfDay of(StoredFinding row) {
      return new OfDay(row.topic(), row.day(), row.figures());
    }
  }

  /** One subject may have two doubts on a day, such as a close and a trade price. */
  private record Cause(OfDay topic, Origin origin, @Nullable LocalDate movesFrom) {
    static Cause of(StoredFinding row) {
      return new Cause(OfDay.of(row), row.origin(), row.movesFrom());
    }
  }

  private FindingsTable() {}

  /**
   * The findings of a run that wrote results for some dates of a range. A stress run also keeps the
   * doubts of a day that has no results, such as a business day without positions.
   */
  static TableOutput<StoredFinding> of(
      RunJournal journal, String command, List<LocalDate> dates, DateRange range) {
    journal.noteOnInputs();
    List<StoredFinding> rows = new ArrayList<>();
    for (LocalDate date : dates) {
      Diagnosis ofDate = new Diagnosis();
      ofDate.addAll(journal.diagnosis());
      ofDate.addAll(journal.diagnosis(date));
      ofDate.findings().forEach(finding -> rows.add(StoredFinding.of(date, command, finding)));
    }
    for (LocalDate date :
        command.equals(StressJob.COMMAND)
            ? journal.dates().subSet(range.from(), true, range.to(), true)
            : Set.<LocalDate>of()) {
      journal.diagnosis(date).findings().stream()
          .filter(finding -> finding.isDoubt() && !dates.contains(date))
          .forEach(doubt -> rows.add(StoredFinding.of(date, command, doubt)));
    }
    return TableOutput.of(
        Tables.FINDINGS,
        Partitions.between(range.from(), range.to(), command),
        withoutRepeats(rows));
  }

  /** The findings of a run that reads many days and writes one result, such as a fund. */
  static TableOutput<StoredFinding> of(RunJournal journal, String command, LocalDate date) {
    return TableOutput.of(
        Tables.FINDINGS, Partitions.on(date, command), rows(journal, command, date, null));
  }

  /**
   * A row for each finding. A doubt has a row for each day that raised it, because a decision may
   * accept it on some days only.
   */
  static List<StoredFinding> rows(
      RunJournal journal, String command, LocalDate date, @Nullable String figures) {
    journal.noteOnInputs();
    List<StoredFinding> rows = new ArrayList<>();
    journal.diagnosis().findings().stream()
        .filter(Finding::isDoubt)
        .forEach(doubt -> rows.add(StoredFinding.of(date, command, doubt)));
    for (LocalDate day : journal.dates()) {
      journal.diagnosis(day).findings().stream()
          .filter(Finding::isDoubt)
          .forEach(doubt -> rows.add(StoredFinding.of(day, command, doubt)));
    }
    Set<StoredFinding.Topic> doubted =
        rows.stream().map(StoredFinding::topic).collect(Collectors.toSet());
    journal.findings().stream()
        .map(finding -> StoredFinding.of(date, command, finding))
        .filter(row -> !doubted.contains(row.topic()))
        .forEach(rows::add);
    return withoutRepeats(rows).stream()
        .map(row -> row.filedUnder(date, command, figures))
        .toList();
  }

  /**
   * This run's findings, and the date's stored findings whose figures the run does not replace. One
   * date may have several backtests or comparisons, each with its own findings.
   */
  static TableOutput<StoredFinding> beside(
      StoreBefore past,
      String command,
      LocalDate date,
      List<StoredFinding> own,
      Predicate<@Nullable String> stillStand) {
    Partitions slice = Partitions.on(date, command);
    Stream<StoredFinding> standing =
        past.read(Tables.FINDINGS, slice).stream().filter(row -> stillStand.test(row.figures()));
    return TableOutput.of(Tables.FINDINGS, slice, Stream.concat(own.stream(), standing).toList());
  }

  static TableOutput<StoredFinding> with(TableOutput<StoredFinding> own, List<StoredFinding> more) {
    return new TableOutput<>(
        Tables.FINDINGS,
        own.replaces(),
        withoutRepeats(Stream.concat(own.local().stream(), more.stream()).toList()),
        null);
  }

  /**
   * Keeps a doubt once a day, even if both segments raise it, and drops any warning or note that
   * has the same code, subject and day as a doubt.
   */
  private static List<StoredFinding> withoutRepeats(List<StoredFinding> rows) {
    Map<Cause, StoredFinding> doubts = new HashMap<>();
    rows.stream()
        .filter(StoredFinding::isDoubt)
        .forEach(
            row ->
                doubts.merge(
                    Cause.of(row), row, BinaryOperator.minBy(StoredFinding.BY_IMPORTANCE)));
    Set<OfDay> doubted = doubts.keySet().stream().map(Cause::topic).collect(Collectors.toSet());
    return rows.stream()
        .filter(
            row ->
                row.isDoubt()
                    ? row.equals(doubts.get(Cause.of(row)))
                    : !doubted.contains(OfDay.of(row)))
        .distinct()
        .toList();
  }
}
