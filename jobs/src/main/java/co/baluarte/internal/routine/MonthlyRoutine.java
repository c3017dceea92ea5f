package co.baluarte.internal.routine;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.ShownBacktests;
import co.baluarte.internal.report.deltas.RecalibrationPack;
import co.baluarte.internal.store.record.Tables;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableSet;

/**
 * A month's deltas and calibration, its fund and the backtests, and then the recalibration pack.
 */
public final class MonthlyRoutine extends Routine {
  private static final int MONTHS_BACK = 11;

  private final YearMonth month;
  private final List<Path> rulebooks;

  public MonthlyRoutine(YearMonth month, PreparedRequest request, Recorder recorder) {
    super(request, recorder);
    this.month = month;
    rulebooks = request.request().rules().rulebooks();
  }

  public static Question mainQuestion(YearMonth month) {
    return new Question.Deltas(month, month, true);
  }

  @Override
  public void run() {
    runMainStep();
    pastMonths();
    LocalDate eve = month.atDay(1).minusDays(1);
    fill(SegmentFund.windowStart(month), eve);
    fund(month, month.atEndOfMonth());
    backlog().untested(eve).forEach(days -> backtest(days, true));
    LocalDate last = ShownBacktests.lastTestable(eve, rules().calendar());
    Disclosure.yearStart(eve)
        .datesUntil(last)
        .filter(this::hasEdition)
        .findFirst()
        .ifPresent(first -> backtest(new DateRange(first, last), false));
  }

  /** Months that are stored stay as they were, so each stretch between them is a run. */
  private void pastMonths() {
    NavigableSet<LocalDate> stored = store().dates(Tables.HEDGE_RATIOS);
    YearMonth first = month.minusMonths(MONTHS_BACK);
    while (first.isBefore(month)) {
      YearMonth next = YearMonth.from(requireNonNull(stored.ceiling(first.atDay(1))));
      if (first.isBefore(next) && hasEdition(first.atEndOfMonth())) {
        attempt(new Question.Deltas(first, next.minusMonths(1), false));
        first = next;
      }
      first = first.plusMonths(1);
    }
  }

  private boolean hasEdition(LocalDate date) {
    return !rules().rulebook().inForce(rules().editionDate(date)).isEmpty();
  }

  @Override
  public Pack pack(Language language, Folder out) {
    return RecalibrationPack.write(store(), month, rulebooks, Audience.house(language), out);
  }
}
