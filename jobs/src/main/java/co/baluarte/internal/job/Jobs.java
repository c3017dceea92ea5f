package co.baluarte.internal.job;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.pass.AccountDetailPass;
import co.baluarte.internal.pass.BacktestPass;
import co.baluarte.internal.pass.CollateralPass;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.pass.HedgeRatioPass;
import co.baluarte.internal.pass.ReversePass;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Puts together the jobs of one run, each with the parts that it uses. Closing it frees what they
 * kept in Spark.
 */
public final class Jobs implements AutoCloseable {
  public static final String DECIDE = "decide";

  private final SparkScope spark;
  private final JobInputs inputs;
  private final Rules rules;
  private final Past past;
  private final RunJournal journal;
  private final Loader loader;
  private final DayPlanner planner;
  private final StressPass stress;

  public Jobs(
      Supplier<JavaSparkContext> context,
      JobInputs inputs,
      Rules rules,
      Past past,
      Consumer<Message> progress) {
    this.past = past;
    this.inputs = inputs;
    this.rules = rules;
    spark = new SparkScope(context);
    journal = new RunJournal(progress, inputs::isSynthetic, inputs::passedOver);
    loader = new Loader(spark, inputs, rules, journal);
    planner = new DayPlanner(spark, journal);
    stress = new StressPass(spark, journal);
  }

  /** Runs one of the jobs with the run's decisions, which close its doubts and the stored ones. */
  public Outcome run(Supplier<Outcome> job) {
    Casebook casebook = new Casebook(loader.decisions(), past);
    Outcome outcome = job.get();
    journal.refuseIfProblems();
    return casebook.settle(outcome);
  }

  /** A run with no figures, which puts decisions on the record under a stored day. */
  public Outcome decide(LocalDate date) {
    loader.require(InputKind.DECISIONS);
    return Outcome.of(
        DateRange.of(date),
        TableOutput.of(Tables.FINDINGS, Partitions.on(date, DECIDE), List.of()));
  }

  /** Whether the run's decisions would close a doubt that is open in the store. */
  public boolean closesAStoredDoubt() {
    Casebook casebook = new Casebook(loader.decisions(), past);
    journal.refuseIfProblems();
    return casebook.closesAStoredDoubt();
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
    return new StressJob(days(), stress, new CollateralPass(spark, journal), past, journal);
  }

  public StressDays days() {
    return new StressDays(loader, planner, rules, past, journal);
  }

  public AccountDetailPass accountDetails() {
    return new AccountDetailPass(spark);
  }

  public DeltasJob deltas() {
    return new DeltasJob(loader, new HedgeRatioPass(spark, journal), impact(), rules, journal);
  }

  public ImpactJob impact() {
    return new ImpactJob(loader, planner, stress, rules, journal);
  }

  public WhyJob why() {
    return new WhyJob(loader, planner, stress, rules, past, journal);
  }

  public FundJob fund(Store completed) {
    return new FundJob(
        completed,
        new ReverseJob(loader, planner, new ReversePass(spark), rules, journal),
        rules,
        past,
        journal);
  }

  public BacktestJob backtest() {
    return new BacktestJob(loader, planner, new BacktestPass(spark, journal), rules, past, journal);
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
