package co.baluarte.internal.cli.command;

import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.routine.DailyRoutine;
import co.baluarte.internal.routine.Routine;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "daily",
    description =
        "The day's routine: stress, why it moved, the backtest, the waterfall, reverse stress and"
            + " the pack. Exits 3 if a doubt is open.")
final class DailyCommand extends RoutineCommand {

  @Option(
      names = "--date",
      required = true,
      paramLabel = "DATE",
      description = "The day, like 2022-08-31.")
  private LocalDate date = LocalDate.EPOCH;

  @Override
  Temporal period() {
    return date;
  }

  @Override
  Question mainQuestion() {
    return DailyRoutine.mainQuestion(date);
  }

  @Override
  Routine routine(PreparedRequest request, Recorder recorder) {
    return new DailyRoutine(date, request, recorder);
  }
}
