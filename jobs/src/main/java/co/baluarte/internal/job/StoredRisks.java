package co.baluarte.internal.job;

import co.baluarte.internal.method.book.Resource;
import co.baluarte.internal.method.book.Resources;
import co.baluarte.internal.method.fund.DayCover;
import co.baluarte.internal.method.fund.DayRisk;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.GroupRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Reads what the test of a fund needs of some stored days. */
record StoredRisks(Store store, Partitions days) {

  private record Day(LocalDate date, Segment segment) {}

  /**
   * {@code counts} says whether a set decides a date's verdict. Groups' losses are read from {@code
   * firstCalled} on.
   */
  List<DayRisk> of(
      List<WorstCover> covers, BiPredicate<LocalDate, String> counts, LocalDate firstCalled) {
    Map<Day, List<WorstCover>> guaranteed =
        byDay(store.read(Tables.GUARANTEED_COVER, days), counts);
    Map<Day, List<GroupRisk>> groups =
        store.read(Tables.GROUP_RISK, Partitions.between(firstCalled, days.to())).stream()
            .filter(row -> counts.test(row.date(), row.scenarioSet()))
            .collect(Collectors.groupingBy(row -> new Day(row.date(), row.segment())));
    Map<LocalDate, List<Resource>> resources =
        store.read(Tables.RESOURCES, days).stream().collect(Collectors.groupingBy(Resource::date));

    return byDay(covers, counts).entrySet().stream()
        .map(
            day ->
                new DayRisk(
                    DayCover.of(day.getValue()),
                    DayCover.of(guaranteed.getOrDefault(day.getKey(), day.getValue())),
                    groups.getOrDefault(day.getKey(), List.of()),
                    new Resources(resources.getOrDefault(day.getKey().date(), List.of()))))
        .toList();
  }

  private static Map<Day, List<WorstCover>> byDay(
      List<WorstCover> rows, BiPredicate<LocalDate, String> counts) {
    return rows.stream()
        .filter(row -> counts.test(row.date(), row.scenarioSet()))
        .collect(Collectors.groupingBy(row -> new Day(row.date(), row.segment())));
  }
}
