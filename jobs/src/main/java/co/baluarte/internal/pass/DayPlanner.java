package co.baluarte.internal.pass;

import co.baluarte.internal.check.quality.CheckedPlanner;
import co.baluarte.internal.check.quality.HistoryAudit;
import co.baluarte.internal.load.CollateralInput;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.collateral.CollateralPlan;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.MarginSource;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.ScenarioPlanner;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.SparkScope;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Plans valuations on the driver, and refuses the run if anything in its inputs so far is wrong.
 */
public record DayPlanner(SparkScope spark, RunJournal journal) {
  record NoCollateral() implements Note {}

  record NoChargedMargins(LocalDate date) implements Refusal {}

  private record Priced(
      Valuation valuation, List<MarginModel> models, @Nullable CollateralPlan collateral) {
    Stream<PricedContract> contracts() {
      return Stream.concat(
          models.stream().flatMap(model -> model.held().all().stream()),
          collateral == null ? Stream.empty() : collateral.contracts().stream());
    }
  }

  /** Margin and scenarios alone. */
  public List<DayPlan> plan(
      DistributedBook book, List<Valuation> valuations, ScenarioChoice choice) {
    return plan(book, valuations, choice, null);
  }

  /** The same, with the doubts on each day's inputs. */
  public List<DayPlan> planAndDoubt(
      DistributedBook book, List<Valuation> valuations, ScenarioChoice choice) {
    List<DayPlan> plans = plan(book, valuations, choice);
    plans.forEach(plan -> new DoubtPlanner(book, journal).raise(plan, null));
    return plans;
  }

  /** Margin and scenarios, with each day's extraordinary calls and collateral. */
  public List<DayPlan> planWithCallsAndCollateral(
      DistributedBook book,
      List<Valuation> valuations,
      ScenarioChoice choice,
      @Nullable CollateralInput pledged) {
    ModelPlanner planner = new ModelPlanner(book.outline());
    List<DayPlan> plans = new ArrayList<>();
    for (DayPlan day : plan(book, valuations, choice, pledged)) {
      Diagnosis diagnosis = journal.diagnosis(day.valuation().date());
      List<ExtraordinaryCalls> calls = ExtraordinaryCalls.plan(planner, day.valuation(), diagnosis);
      plans.add(new DayPlan(day.valuation(), day.segments(), calls, day.collateral()));
    }
    return plans;
  }

  /** Finds accounts marked both house and client, for a run that stops before it values any. */
  public void checkAccountTypes(DistributedBook book, List<Valuation> valuations) {
    List<LocalDate> dates = valuations.stream().map(Valuation::positionsDate).distinct().toList();
    if (!dates.isEmpty()) {
      JavaRDD<AccountBatch> batches = AccountShuffle.deal(spark.context(), book, dates, null);
      JavaSerialized.collect(batches.map(AccountBatch::diagnosis))
          .forEach(journal.diagnosis()::addAll);
    }
  }

  private List<DayPlan> plan(
      DistributedBook book,
      List<Valuation> valuations,
      ScenarioChoice choice,
      @Nullable CollateralInput pledged) {
    BookOutline outline = book.outline();
    CheckedPlanner planner = new CheckedPlanner(outline);
    List<Priced> days = new ArrayList<>();
    for (Valuation valuation : valuations) {
      Diagnosis diagnosis = journal.diagnosis(valuation.date());
      List<MarginModel> models = planner.plan(valuation, diagnosis);
      // A run with no scenarios sets no loss against a margin.
      if (!choice.sets().isEmpty()
          && outline.settings().marginSource() == MarginSource.CHARGED
          && outline.house().chargedOn(valuation.positionsDate()).isEmpty()) {
        diagnosis.add(new NoChargedMargins(valuation.positionsDate()).at(Origin.NOWHERE));
      }

      days.add(
          new Priced(
              valuation,
              models,
              pledged == null ? null : collateral(valuation, pledged, outline, diagnosis)));
    }
    journal.use(planner.editionsUsed());
    LocalDate last =
        valuations.stream()
            .map(Valuation::date)
            .max(Comparator.naturalOrder())
            .orElse(BusinessCalendar.FIRST);
    List<PricedContract> contracts = days.stream().flatMap(Priced::contracts).toList();
    ScenarioPlanner scenarios =
        new ScenarioPlanner(outline, choice, contracts, last, journal.diagnosis());
    if (journal.hasProblems()) {
      checkAccountTypes(book, valuations);
    }
    journal.refuseIfProblems();
    return days.stream().map(day -> withScenarios(day, scenarios, outline)).toList();
  }

  private DayPlan withScenarios(Priced day, ScenarioPlanner scenarios, BookOutline book) {
    Valuation valuation = day.valuation();
    List<SegmentStress> segments = new ArrayList<>();
    for (MarginModel model : day.models()) {
      Edition edition =
          book.rulebook().inForce(model.segment(), valuation.editionDate()).orElseThrow();
      Diagnosis diagnosis = journal.diagnosis(valuation.date());
      SegmentStress segment = scenarios.plan(model, edition, diagnosis);
      HistoryAudit.check(segment, book.prices(), diagnosis);
      segments.add(segment);
    }
    return new DayPlan(valuation, segments, List.of(), day.collateral());
  }

  private @Nullable CollateralPlan collateral(
      Valuation valuation, CollateralInput pledged, BookOutline book, Diagnosis diagnosis) {
    NavigableMap<String, Origin> assets = pledged.assetsOn(valuation.date());
    if (assets.isEmpty()) {
      diagnosis.add(new NoCollateral().about("collateral"));
      return null;
    }
    CollateralPlan plan = new CollateralPlan(assets, book, valuation, diagnosis);
    journal.use(plan.edition().stream().toList());
    plan.edition()
        .flatMap(haircuts -> haircuts.ageWarning(valuation.date()))
        .ifPresent(diagnosis::add);
    return plan;
  }
}
