package co.baluarte.internal.pass;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.stress.ScenarioLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.SegmentTotals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What the stress pass finds in one batch of accounts. {@code totals} and {@code accounts} have one
 * entry for each segment.
 */
record BatchResult(
    int day,
    List<SegmentTotals> totals,
    List<PackedAccountRisks> accounts,
    List<LargePosition> large,
    List<MarginCall> calls,
    Diagnosis diagnosis)
    implements Serializable {
  static BatchResult of(DayPlan plan, AccountBatch batch) {
    BatchResult result =
        new BatchResult(
            batch.day(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            batch.diagnosis());
    for (SegmentStress segment : plan.segments()) {
      PackedAccountRisks rows =
          new PackedAccountRisks(
              segment.model().date(), segment.segment(), batch.accounts().today().size());
      result.totals.add(segment.run(batch.accounts(), rows::add, result.large::add));
      result.accounts.add(rows.trimmed());
    }
    for (ExtraordinaryCalls calls : plan.calls()) {
      result.calls.addAll(calls.on(requireNonNull(batch.accounts().previous())));
    }
    return result;
  }

  /** A row with its account's name takes about 160 bytes. */
  long bytes() {
    return 160L * (large.size() + calls.size())
        + accounts.stream().mapToLong(PackedAccountRisks::bytes).sum()
        + totals.stream()
            .flatMap(segment -> segment.get(ScenarioLosses.class).bySet().stream())
            .mapToLong(set -> 8L * set.scenarios() * set.byMember().length)
            .sum();
  }
}
