package co.baluarte.internal.job;

import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.pass.AccountDetailPass;
import co.baluarte.internal.pass.BacktestPass;
import co.baluarte.internal.pass.CollateralPass;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.pass.HedgeRatioPass;
import co.baluarte.internal.pass.ReversePass;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.store.Store;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Puts together the jobs of one run, each with the parts that it uses. Closing it frees what they
 * kept in Spark.
 */
public final class Jobs implements AutoCloseable {
  private final SparkScope spark;
  private final JobInputs inputs;
  private final Rules rules;
  private final RunJournal journal;
  private final Loader loader;
  private final DayPlanner planner;
  private final StressPass stress;

  public Jobs(
      Supplier<JavaSparkContext> context,
      JobInputs inputs,
      Rules rules,
      Consumer<String> progress) {
    this.inputs = inputs;
    this.rules = rules;
    spark = new SparkScope(context);
    journal = new RunJournal(progress, inputs::isSynthetic);
    loader = new Loader(spark, inputs, rules, journal);
    planner = new DayPlanner(spark, journal);
    stress = new StressPass(spark, journal);
  }

  public StressJob stress() {
    return new StressJob(days(), stress, new CollateralPass(spark, journal), journal);
  }

  public StressDays days() {
    return new StressDays(loader, planner, rules, journal);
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
    return new WhyJob(loader, planner, stress, rules, journal);
  }

  public FundJob fund(Store completed) {
    return new FundJob(
        completed,
        new ReverseJob(loader, planner, new ReversePass(spark), rules, journal),
        rules,
        journal);
  }

  public BacktestJob backtest() {
    return new BacktestJob(loader, planner, new BacktestPass(spark, journal), rules, journal);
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
