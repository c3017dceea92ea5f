package co.baluarte.internal.cli.command;

import co.baluarte.internal.job.DeltasJob;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.ShownBacktests;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.deltas.RecalibrationPack;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.NavigableSet;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "monthly",
    description =
        "The month's routine: deltas and their impact, the calibration, the fund, the backtest and"
            + " the pack. Exits 3 if a doubt is open.")
final class MonthlyCommand extends RoutineCommand {
  private static final int MONTHS_BACK = 11;

  @Option(
      names = "--month",
      required = true,
      paramLabel = "MONTH",
      description = "The month in which the deltas and the fund apply, like 2022-08.")
  private YearMonth month = YearMonth.from(LocalDate.EPOCH);

  @Override
  void run(Routine routine) {
    routine.run(DeltasJob.COMMAND, "--month=" + month, "--calibrate");
    pastMonths(routine);
    LocalDate eve = month.atDay(1).minusDays(1);
    routine.fill(SegmentFund.windowStart(month), eve);
    routine.fund(month, month.atEndOfMonth());
    routine.backlog().untested(eve).forEach(days -> routine.backtest(days, true));
    LocalDate last = ShownBacktests.lastTestable(eve, rules.load().calendar());
    Sources.yearStart(eve)
        .datesUntil(last)
        .filter(this::isRuled)
        .findFirst()
        .ifPresent(first -> routine.backtest(new DateRange(first, last), false));
  }

  /** Those that are stored stay as they were, so each stretch between them is a run. */
  private void pastMonths(Routine routine) {
    NavigableSet<LocalDate> stored = routine.store().dates(Tables.HEDGE_RATIOS);
    YearMonth first = month.minusMonths(MONTHS_BACK);
    while (first.isBefore(month)) {
      YearMonth next = YearMonth.from(Objects.requireNonNull(stored.ceiling(first.atDay(1))));
      if (first.isBefore(next) && isRuled(first.atEndOfMonth())) {
        routine.attempt(DeltasJob.COMMAND, "--from=" + first, "--to=" + next.minusMonths(1));
        first = next;
      }
      first = first.plusMonths(1);
    }
  }

  private boolean isRuled(LocalDate date) {
    return !rules.load().rulebook().inForce(rules.load().editionDate(date)).isEmpty();
  }

  @Override
  Pack pack(Store completed, Audience audience, Path out) {
    return RecalibrationPack.write(completed, month, rules.rulebook().folders(), audience, out);
  }
}
