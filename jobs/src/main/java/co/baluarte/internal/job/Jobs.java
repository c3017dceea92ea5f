package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.pass.AccountDetailPass;
import co.baluarte.internal.pass.BacktestPass;
import co.baluarte.internal.pass.CollateralPass;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.pass.HedgeRatioPass;
import co.baluarte.internal.pass.ReversePass;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Puts together the jobs of one run, each with the parts that it uses. Closing it frees what they
 * kept in Spark.
 */
public final class Jobs implements AutoCloseable {
  public static final String DECIDE = "decide";

  private final SparkScope spark;
  private final JobInputs inputs;
  private final Rules rules;
  private final StoreBefore past;
  private final Runner runner;
  private final RunJournal journal;
  private final Loader loader;
  private final DayPlanner planner;
  private final StressPass stress;
  private @Nullable Supplier<StressedDay> stressed;

  public Jobs(
      Supplier<JavaSparkContext> context,
      JobInputs inputs,
      Rules rules,
      StoreBefore past,
      Consumer<Message> progress) {
    this(context, inputs, rules, past, new Runner(context, () -> {}, false, Map.of(), progress));
  }

  Jobs(
      Supplier<JavaSparkContext> context,
      JobInputs inputs,
      Rules rules,
      StoreBefore past,
      Runner runner) {
    this.runner = runner;
    this.past = past;
    this.inputs = inputs;
    this.rules = rules;
    spark = new SparkScope(context);
    journal = new RunJournal(runner.progress(), inputs::isSynthetic, inputs::passedOver);
    loader = new Loader(spark, inputs, rules, journal);
    planner = new DayPlanner(spark, journal);
    stress = new StressPass(spark, journal);
  }

  /** The run's decisions close its own doubts, and the stored ones. */
  public Outcome answer(Question question) {
    return withDecisions(() -> rechecked(question, question.answer(this)));
  }

  /** The same, without asking whether any stored day is out of date. */
  Outcome answerAlone(Question question) {
    return withDecisions(() -> question.answer(this));
  }

  /** A stress and a fund also say which stored days are out of date. */
  private Outcome rechecked(Question question, Outcome outcome) {
    journal.refuseIfProblems();
    return switch (question.command()) {
      case StressJob.COMMAND -> rechecked(outcome, days -> days.afterStress(outcome, true));
      case FundJob.COMMAND ->
          rechecked(
              outcome,
              days ->
                  days.afterFund(
                      outcome, question.readsPrices() && loader.has(InputKind.POSITIONS)));
      default -> outcome;
    };
  }

  private Outcome rechecked(Outcome outcome, Function<Recheck, Outcome> step) {
    return past.store()
        .get()
        .map(store -> new Recheck(new StoredDays(spark, inputs, rules, store, runner), past))
        .map(step)
        .orElse(outcome);
  }

  /** Reads and checks the inputs of some days, or of all, and computes no figure. */
  public List<StoredFinding> check(@Nullable DateRange days) {
    return withDecisions(
            () -> {
              Outcome checked = days().check(days);
              return loader.has(InputKind.POSITIONS)
                  ? rechecked(checked, stored -> stored.afterStress(checked, false))
                  : checked;
            })
        .findings();
  }

  private Outcome withDecisions(Supplier<Outcome> job) {
    DoubtDecisions decisions = new DoubtDecisions(loader.decisions(), past);
    Outcome outcome = job.get();
    journal.refuseIfProblems();
    return outcome.has(Tables.FINDINGS) ? decisions.settle(outcome) : outcome;
  }

  /** A run with no figures, which puts decisions on the record under a stored day. */
  Outcome decide(@Nullable LocalDate day) {
    Store store = past.results().get();
    // A store with no run has no stressed day either, and is refused for that.
    LocalDate date =
        day != null
            ? day
            : store
                .lastRun()
                .map(last -> last.row().toDate())
                .orElseGet(() -> store.stressedDay(null));
    loader.require(InputKind.DECISIONS);
    return Outcome.of(
        DateRange.of(date),
        TableOutput.of(Tables.FINDINGS, Partitions.on(date, DECIDE), List.of()));
  }

  /** Whether the run's decisions would close a doubt that is open in the store. */
  public boolean closesAStoredDoubt() {
    DoubtDecisions decisions = new DoubtDecisions(loader.decisions(), past);
    journal.refuseIfProblems();
    return decisions.closesAStoredDoubt();
  }

  /** The days that have positions. It reads them, and refuses any fault in them. */
  public NavigableSet<LocalDate> positionDays() {
    if (!loader.has(InputKind.POSITIONS)) {
      return new TreeSet<>();
    }
    NavigableSet<LocalDate> days = new TreeSet<>(loader.book().outline().heldByDate().keySet());
    journal.refuseIfProblems();
    return days;
  }

  public StressJob stress() {
    return new StressJob(
        days(),
        stress,
        new CollateralPass(spark, journal),
        past,
        journal,
        (planned, book) -> stressed = () -> new StressedDay(planned, book, loader, inputs.conf()));
  }

  /** The day that these jobs have just stressed. It can be asked after they are closed. */
  public StressedDay stressedDay() {
    return requireNonNull(stressed).get();
  }

  StressDays days() {
    return new StressDays(loader, planner, rules, past, journal);
  }

  public ExplainJob explain() {
    return new ExplainJob(days(), new AccountDetailPass(spark));
  }

  public DeltasJob deltas() {
    return new DeltasJob(
        spark, loader, new HedgeRatioPass(spark, journal), impact(), rules, past, journal);
  }

  public HedgeMeasuresJob hedgeMeasures() {
    return new HedgeMeasuresJob(loader, journal);
  }

  ImpactJob impact() {
    return new ImpactJob(loader, planner, stress, rules, journal);
  }

  WhyJob why() {
    return new WhyJob(loader, planner, stress, rules, past, journal);
  }

  FundJob fund() {
    return new FundJob(
        past.results().get(),
        new ReverseJob(loader, planner, new ReversePass(spark), rules, journal),
        rules,
        past,
        journal);
  }

  DisclosureJob disclosure() {
    return new DisclosureJob(past.results().get(), rules, journal);
  }

  BacktestJob backtest() {
    return new BacktestJob(loader, planner, new BacktestPass(spark, journal), rules, past, journal);
  }

  /** {@code editions} are those of the run's rules, and {@code folder} is where new ones go. */
  public ApprovalJob approval(Motion motion, EditionLibrary editions, Store store, Path folder) {
    return new ApprovalJob(
        motion, rules, editions, store, folder, new ApprovalEffect.Pricer(spark, loader, journal));
  }

  /** What the jobs have found so far. */
  public RunJournal journal() {
    return journal;
  }

  /** What they have rested on so far. */
  public Provenance provenance() {
    return new Provenance(inputs.used(), List.copyOf(journal.editions()), inputs.conf());
  }

  @Override
  public void close() {
    spark.close();
  }
}
