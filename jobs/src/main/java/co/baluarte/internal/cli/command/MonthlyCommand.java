package co.baluarte.internal.cli.command;

import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.routine.MonthlyRoutine;
import co.baluarte.internal.routine.Routine;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.Temporal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "monthly",
    description =
        "The month's routine: deltas and their impact, the calibration, the fund, the backtest and"
            + " the pack. Exits 3 if a doubt is open.")
final class MonthlyCommand extends RoutineCommand {

  @Option(
      names = "--month",
      required = true,
      paramLabel = "MONTH",
      description = "The month in which the deltas and the fund apply, like 2022-08.")
  private YearMonth month = YearMonth.from(LocalDate.EPOCH);

  @Override
  Temporal period() {
    return month;
  }

  @Override
  Question mainQuestion() {
    return MonthlyRoutine.mainQuestion(month);
  }

  @Override
  Routine routine(PreparedRequest request, Recorder recorder) {
    return new MonthlyRoutine(month, request, recorder);
  }
}
