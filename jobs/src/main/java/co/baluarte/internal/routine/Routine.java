package co.baluarte.internal.routine;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.job.FundJob;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.job.SignedFigures;
import co.baluarte.internal.job.StoreBefore;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes ordinary runs one after another on inputs that are read once. Each is stored as a run of
 * its own, and replays as one.
 */
public abstract class Routine {
  record StepLeftOut(String step) implements Line {}

  record NoDaysForFund(YearMonth month) implements Line {}

  /** A step that was not made, with the refusal that stopped it, if any. */
  public record Omission(Line what, @Nullable RefusedException why) {}

  static final List<String> EVERY_SET = List.of(ScenarioChoice.EVERY_SET);

  private final PreparedRequest request;
  private final Recorder recorder;
  private final NavigableSet<LocalDate> positionDays;
  private final StoreBefore atStart;
  private final List<Omission> omissions = new ArrayList<>();
  private final Map<String, Outcome> reported = new LinkedHashMap<>();

  /** {@code request} asks the routine's main question, and its other steps share its inputs. */
  Routine(PreparedRequest request, Recorder recorder) {
    this.request = request;
    this.recorder = recorder;
    atStart = StoreBefore.of(recorder.store());
    try (Jobs jobs = request.jobs(StoreBefore.NONE)) {
      positionDays = jobs.positionDays();
    }
  }

  public abstract void run();

  /** Writes the pack of what {@link #run} stored. */
  public abstract Pack pack(Language language, Folder out);

  /** The findings of the main step and of the last fund. */
  public List<StoredFinding> findings() {
    return reported.values().stream().flatMap(outcome -> outcome.findings().stream()).toList();
  }

  /** What the store held of the same commands' findings when the routine began. */
  public List<StoredFinding> earlierFindings() {
    return reported.entrySet().stream()
        .flatMap(step -> atStart.lastFindings(step.getKey(), step.getValue().to()).stream())
        .toList();
  }

  public List<Omission> omissions() {
    return List.copyOf(omissions);
  }

  Rules rules() {
    return request.rules();
  }

  /** As the last step left it. */
  Store store() {
    return recorder.store().get();
  }

  Backlog backlog() {
    return new Backlog(store(), positionDays, rules().calendar());
  }

  /** The step without which there is no pack. Its refusal ends the routine. */
  void runMainStep() {
    reported.put(request.question().command(), step(request.question()));
  }

  /**
   * A step whose refusal must not hold up today's figures. It is told at the end, and the pack says
   * what it lacks.
   */
  Optional<Outcome> attempt(Question question) {
    try {
      return Optional.of(step(question));
    } catch (RefusedException refusal) {
      if (SignedFigures.isTheCauseOf(refusal)) {
        // Without this step, the pack would judge by figures that the inputs no longer give.
        throw refusal;
      }
      String words = question.command() + " " + String.join(" ", question.arguments());
      omissions.add(new Omission(new StepLeftOut(words), refusal));
      return Optional.empty();
    }
  }

  void leaveOut(Line why) {
    omissions.add(new Omission(why, null));
  }

  /** Stresses the days of a range that have positions and are not stored. */
  void fill(LocalDate from, LocalDate to) {
    backlog().unstressed(from, to).forEach(days -> attempt(new Question.Stress(days, EVERY_SET)));
  }

  /**
   * Sizes a month's fund, with the reverse stress of the last day up to a date that has positions.
   */
  void fund(YearMonth month, LocalDate upTo) {
    Backlog backlog = backlog();
    if (!backlog.hasDaysFor(month)) {
      leaveOut(new NoDaysForFund(month));
      return;
    }
    LocalDate book = backlog.lastBook(month, upTo).orElse(null);
    attempt(new Question.Fund(month, book != null, book))
        .ifPresent(outcome -> reported.put(FundJob.COMMAND, outcome));
  }

  void backtest(DateRange days, boolean withAccounts) {
    attempt(new Question.Backtest(days, withAccounts));
  }

  private Outcome step(Question question) {
    return recorder.record(request.asking(question), outcome -> {}).outcome();
  }
}
