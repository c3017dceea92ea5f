package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.scenario.HouseScenario;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.NamedScenario;
import co.baluarte.internal.method.stress.ScenarioShock;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What only a day's positions tell of a named default: its scenario's shocks, and the cash needed
 * by each day.
 */
public record RecomputedDefault(List<ScenarioShock> shocks, List<Long> cash) {

  /** {@code request} repeats the day's run. Empty if that no longer gives the stored margins. */
  public static Optional<RecomputedDefault> of(
      Store store, LocalDate date, DefaultJob.Answer answer, PreparedRequest request) {
    HouseScenario scenario = answer.losses().scenario();
    try (Jobs jobs = request.jobs(StoreBefore.NONE)) {
      StressDays.Planned planned = jobs.days().plan(DateRange.of(date), List.of(scenario.set()));
      StressedBook stressed = jobs.stress().stress().run(planned.book(), planned.plans(), null);
      Function<List<MemberRisk>, Set<List<?>>> margins =
          rows ->
              rows.stream()
                  .<List<?>>map(row -> List.of(row.segment(), row.member(), row.margin()))
                  .collect(Collectors.toSet());
      if (!margins
          .apply(stressed.all(StressedBook.Summary::members))
          .equals(margins.apply(store.read(Tables.MEMBER_RISK, Partitions.on(date))))) {
        return Optional.empty();
      }

      List<ScenarioShock> shocks =
          planned.plans().get(0).segments().stream()
              .flatMap(
                  segment ->
                      scenario.parts().entrySet().stream()
                          .flatMap(
                              part ->
                                  ScenarioShock.of(
                                      segment,
                                      new NamedScenario.Of(
                                          part.getKey(), scenario.set(), part.getValue()),
                                      planned.book().outline().heldOn(date))
                                      .stream()))
              .toList();
      return Optional.of(
          new RecomputedDefault(
              shocks,
              new HouseFigures(planned, stressed, jobs.journal())
                  .cashNeeds(0, scenario.set())
                  .of(answer.groups(), scenario.name())));
    }
  }
}
