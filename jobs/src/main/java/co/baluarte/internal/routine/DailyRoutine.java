package co.baluarte.internal.routine;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.stress.StressPack;
import java.time.LocalDate;
import java.time.YearMonth;

/**
 * A day's stress, why it moved, the backtests, the fund and the disclosure, and then the stress
 * pack.
 */
public final class DailyRoutine extends Routine {
  record NoEarlierBook() implements Line {}

  private final LocalDate date;

  public DailyRoutine(LocalDate date, PreparedRequest request, Recorder recorder) {
    super(request, recorder);
    this.date = date;
  }

  public static Question mainQuestion(LocalDate date) {
    return new Question.Stress(DateRange.of(date), EVERY_SET);
  }

  @Override
  public void run() {
    // A day with no positions is refused at once, by its own stress.
    if (backlog().positionDays().contains(date)) {
      fill(Disclosure.yearStart(date), date.minusDays(1));
    }
    runMainStep();
    LocalDate before = backlog().positionDays().lower(date);
    if (before == null) {
      leaveOut(new NoEarlierBook());
    } else {
      attempt(new Question.Why(new DateRange(before, date), EVERY_SET));
    }
    backlog().untested(date).forEach(days -> backtest(days, true));
    backlog().staleBacktest(date, true).ifPresent(days -> backtest(days, true));
    backlog().staleBacktest(date, false).ifPresent(days -> backtest(days, false));
    backlog().fundsDue(date).forEach(month -> fund(month, month.atEndOfMonth()));
    fund(YearMonth.from(date), date);
    attempt(new Question.Disclose(date));
  }

  @Override
  public Pack pack(Language language, Folder out) {
    return StressPack.write(store(), date, language, out);
  }
}
