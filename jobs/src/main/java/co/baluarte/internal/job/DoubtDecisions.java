package co.baluarte.internal.job;

import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.store.record.Decision;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Applies a run's decisions to its own doubts and to the stored ones, and puts them on its record.
 */
record DoubtDecisions(List<DecisionRow> decisions, StoreBefore past) {
  record DecisionUnused(String by, String decided) implements Warning {}

  Outcome settle(Outcome outcome) {
    String command = outcome.command();
    TableOutput<StoredFinding> own = outcome.output(Tables.FINDINGS);

    List<StoredFinding> all = stored().toList();
    List<StoredFinding> stored =
        all.stream()
            .filter(row -> own.replaces().stream().noneMatch(mine -> mine.holds(partitionOf(row))))
            .toList();
    List<LocalDate> dates =
        Stream.concat(
                own.local().stream().filter(outcome::isOwn).map(StoredFinding::date),
                outcome.days().stream())
            .distinct()
            .sorted()
            .toList();
    List<StoredFinding> rows = new ArrayList<>(own.local().stream().map(this::decided).toList());
    for (DecisionRow unused : unused(Stream.concat(own.local().stream(), all.stream()).toList())) {
      Finding warning =
          new DecisionUnused(unused.by(), (unused.code() + " " + unused.subject()).strip())
              .about(unused.code())
              .at(unused.origin());
      dates.forEach(date -> rows.add(StoredFinding.of(date, command, warning)));
    }
    // A stored day whose doubt is accepted gets its findings written again, and keeps its figures.
    List<StoredFinding> closed =
        stored.stream().filter(row -> !decided(row).equals(row)).map(this::decided).toList();
    List<Partitions> rewritten =
        closed.stream().map(DoubtDecisions::partitionOf).distinct().toList();
    stored.stream()
        .filter(row -> rewritten.contains(partitionOf(row)))
        .map(this::decided)
        .forEach(rows::add);
    List<Decision> given =
        dates.stream()
            .flatMap(date -> decisions.stream().map(row -> Decision.of(date, command, row)))
            .distinct()
            .toList();
    return outcome
        .with(
            new TableOutput<>(
                Tables.FINDINGS,
                Stream.concat(own.replaces().stream(), rewritten.stream()).toList(),
                rows,
                null))
        .with(new TableOutput<>(Tables.DECISIONS, outcome.ownFindings(), given, null))
        .closing(closed);
  }

  /** Whether any decision would close a doubt that is open in the store. */
  boolean closesAStoredDoubt() {
    return stored().anyMatch(row -> !decided(row).equals(row));
  }

  /**
   * A doubt with the first decision that accepts it, preferring one that names a subject or a date.
   * One that was accepted before stays as it is.
   */
  StoredFinding decided(StoredFinding row) {
    return accepting()
        .filter(decision -> row.isOpenDoubt() && row.isDecidedBy(decision))
        .min(Comparator.comparing(DecisionRow::isBlanket))
        .map(row::acceptedBy)
        .orElse(row);
  }

  private List<DecisionRow> unused(List<StoredFinding> findings) {
    List<StoredFinding> doubts = findings.stream().filter(StoredFinding::isDoubt).toList();
    return accepting()
        .filter(decision -> doubts.stream().noneMatch(row -> row.isDecidedBy(decision)))
        .toList();
  }

  /** A fund is filed under its month's first day, and carries doubts of that month. */
  private Stream<StoredFinding> stored() {
    return accepting()
        .map(
            decision -> decision.from() == null ? LocalDate.MIN : decision.from().withDayOfMonth(1))
        .min(Comparator.naturalOrder())
        .stream()
        .flatMap(
            first -> past.read(Tables.FINDINGS, Partitions.between(first, LocalDate.MAX)).stream());
  }

  private Stream<DecisionRow> accepting() {
    return decisions.stream().filter(row -> row.action() == DecisionRow.Action.ACCEPT);
  }

  private static Partitions partitionOf(StoredFinding row) {
    return Partitions.on(row.date(), row.command());
  }
}
