package co.baluarte.internal.pass;

import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.load.CollateralInput;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.collateral.CollateralPlan;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.ScenarioPlanner;
import co.baluarte.internal.method.stress.SegmentStress;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that tasks need to know of one day. */
public record DayPlan(
    Valuation valuation,
    List<SegmentStress> segments,
    List<ExtraordinaryCalls> calls,
    @Nullable CollateralPlan collateral)
    implements Serializable {
  /** Plans some valuations, and refuses the run if anything in its inputs so far is wrong. */
  public static List<DayPlan> of(
      JobContext context,
      DistributedBook book,
      List<Valuation> valuations,
      ScenarioChoice choice,
      boolean withCalls,
      @Nullable CollateralInput pledged) {
    ModelPlanner planner = new ModelPlanner(book.facts());
    List<List<MarginModel>> models = new ArrayList<>();
    List<Optional<CollateralPlan>> collateral = new ArrayList<>();
    for (Valuation valuation : valuations) {
      Diagnosis diagnosis = context.diagnosis(valuation.date());
      models.add(planner.plan(valuation, diagnosis));
      collateral.add(
          pledged == null
              ? Optional.empty()
              : collateralOf(valuation, pledged, book.facts(), diagnosis));
    }
    context.use(planner.editionsUsed());
    LocalDate last =
        valuations.stream()
            .map(Valuation::date)
            .max(Comparator.naturalOrder())
            .orElse(BusinessCalendar.FIRST);
    List<MarginModel> allModels = models.stream().flatMap(List::stream).toList();
    List<PricedContract> contracts =
        Stream.concat(
                allModels.stream().map(model -> model.held().all()),
                collateral.stream().flatMap(Optional::stream).map(CollateralPlan::movers))
            .flatMap(List::stream)
            .toList();
    ScenarioPlanner scenarios =
        new ScenarioPlanner(book.facts(), choice, contracts, last, context.diagnosis());
    if (context.hasProblems()) {
      AccountTypeCheck.run(context, book, valuations);
    }
    context.refuseIfProblems();

    List<DayPlan> plans = new ArrayList<>();
    for (int day = 0; day < valuations.size(); day++) {
      Valuation valuation = valuations.get(day);
      Diagnosis diagnosis = context.diagnosis(valuation.date());
      List<SegmentStress> segments =
          models.get(day).stream()
              .map(
                  model ->
                      scenarios.plan(
                          model,
                          context
                              .rules()
                              .rulebook()
                              .inForce(model.segment(), valuation.editionDate())
                              .orElseThrow(),
                          diagnosis))
              .toList();
      plans.add(
          new DayPlan(
              valuation,
              segments,
              withCalls ? ExtraordinaryCalls.plan(planner, valuation, diagnosis) : List.of(),
              collateral.get(day).orElse(null)));
    }
    return plans;
  }

  public static List<MarginModel> models(List<DayPlan> plans) {
    return plans.stream()
        .flatMap(plan -> plan.segments().stream())
        .map(SegmentStress::model)
        .toList();
  }

  private static Optional<CollateralPlan> collateralOf(
      Valuation valuation, CollateralInput pledged, BookOutline book, Diagnosis diagnosis) {
    NavigableMap<String, Origin> assets = pledged.assetsOn(valuation.date());
    if (assets.isEmpty()) {
      diagnosis.add(
          Finding.note(
              "no_collateral",
              "collateral",
              "A day with no collateral rows has no shortfalls, and no cover 2 against collateral.",
              "Un día sin filas de garantías no tiene faltantes ni cobertura 2 contra garantías."));
      return Optional.empty();
    }
    return Optional.of(new CollateralPlan(assets, book, valuation, diagnosis));
  }
}
