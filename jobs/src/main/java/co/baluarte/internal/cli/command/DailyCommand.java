package co.baluarte.internal.cli.command;

import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.job.WhyJob;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.stress.StressPack;
import co.baluarte.internal.store.record.Store;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "daily",
    description =
        "The day's routine: stress, why it moved, the backtest, the waterfall, reverse stress and"
            + " the pack. Exits 3 if a doubt is open.")
final class DailyCommand extends RoutineCommand {
  record NoEarlierBook() implements Line {}

  @Option(
      names = "--date",
      required = true,
      paramLabel = "DATE",
      description = "The day, like 2022-08-31.")
  private LocalDate date = LocalDate.EPOCH;

  @Override
  void run(Routine routine) {
    // A day with no positions is refused at once, by its own stress.
    if (routine.backlog().positionDays().contains(date)) {
      routine.fill(Sources.yearStart(date), date.minusDays(1));
    }
    routine.run(StressJob.COMMAND, "--date=" + date, Routine.EVERY_SET);
    LocalDate before = routine.backlog().positionDays().lower(date);
    if (before == null) {
      routine.leaveOut(new NoEarlierBook());
    } else {
      routine.attempt(WhyJob.COMMAND, "--from=" + before, "--to=" + date, Routine.EVERY_SET);
    }
    routine.backtest(date);
    routine.backlog().fundsDue(date).forEach(month -> routine.fund(month, month.atEndOfMonth()));
    routine.fund(YearMonth.from(date), date);
  }

  @Override
  Pack pack(Store completed, Audience audience, Path out) {
    return StressPack.write(completed, date, audience, out);
  }
}
