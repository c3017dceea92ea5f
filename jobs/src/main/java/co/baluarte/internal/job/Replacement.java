package co.baluarte.internal.job;

import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.compare.CoverChange;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.fund.DefaultFund;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import java.time.YearMonth;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** What a run took the place of, with the main figures before and after. */
record Replacement(StoreBefore past, Outcome outcome) {
  record Replaced(boolean trial, String command, int dates, String first, String last, boolean same)
      implements Line {}

  record FigureReplaced(
      String date,
      Segment segment,
      String figure,
      String set,
      long before,
      boolean gone,
      long after)
      implements Line {}

  record MoreReplaced(int figures) implements Line {}

  /** {@code name} selects its words in the message. {@code set} is empty if it has none. */
  private record Figure(String date, Segment segment, String name, String set) {}

  private static final int MOST_SHOWN = 12;

  /** Empty if the store held nothing that the run replaces. */
  List<Line> lines(String command, boolean trial) {
    NavigableSet<String> dates = new TreeSet<>();
    for (TableOutput<?> output : outcome.tables()) {
      StoreTable<?> table = output.table();
      if (!table.equals(Tables.FINDINGS) && !table.equals(Tables.DECISIONS)) {
        output.replaces().stream()
            .flatMap(
                slice ->
                    past.store().get().stream()
                        .flatMap(store -> store.files(table, slice).stream()))
            .map(file -> file.partitionValues().get(0))
            .forEach(
                date ->
                    dates.add(
                        table.partitions().get(0).equals("month") ? date.substring(0, 7) : date));
      }
    }
    if (dates.isEmpty()) {
      return List.of();
    }
    Map<Figure, Long> before = figures(true);
    Map<Figure, Long> after = figures(false);
    List<FigureReplaced> changes = new ArrayList<>();
    before.forEach(
        (figure, was) -> {
          Long now = after.get(figure);
          if (!was.equals(now)) {
            changes.add(
                new FigureReplaced(
                    figure.date(),
                    figure.segment(),
                    figure.name(),
                    figure.set(),
                    was,
                    now == null,
                    now == null ? 0 : now));
          }
        });
    List<Line> lines = new ArrayList<>();
    lines.add(
        new Replaced(
            trial,
            command,
            dates.size(),
            dates.first(),
            dates.last(),
            !before.isEmpty() && changes.isEmpty()));
    // What is gone comes first, and then the largest changes.
    changes.stream()
        .sorted(
            Comparator.comparing((FigureReplaced change) -> !change.gone())
                .thenComparingLong(change -> -Math.abs(change.after() - change.before())))
        .limit(MOST_SHOWN)
        .forEach(lines::add);
    if (changes.size() > MOST_SHOWN) {
      lines.add(new MoreReplaced(changes.size() - MOST_SHOWN));
    }
    return lines;
  }

  /** The main figures of the stored rows that the run replaces, or else of its own. */
  private Map<Figure, Long> figures(boolean stored) {
    Map<Figure, Long> all = new LinkedHashMap<>();
    for (MemberRisk row : rows(Tables.MEMBER_RISK, stored)) {
      all.merge(figure(row.date(), row.segment(), "margin", ""), row.margin(), Long::sum);
    }
    for (WorstCover row : rows(Tables.WORST_COVER, stored)) {
      all.put(figure(row.date(), row.segment(), "cover", row.scenarioSet()), row.cover2());
    }
    for (CoverChange row : rows(Tables.COVER_CHANGE, stored)) {
      all.put(figure(row.toDate(), row.segment(), "cover", row.scenarioSet()), row.cover2After());
    }
    for (CollateralCover row : rows(Tables.COLLATERAL_COVER, stored)) {
      all.merge(figure(row.date(), row.segment(), "collateral", ""), row.cover2(), Long::max);
    }
    for (DefaultFund row : rows(Tables.DEFAULT_FUND, stored)) {
      if (row.inForce()) {
        all.put(figure(YearMonth.from(row.month()), row.segment(), "fund", ""), row.size());
      }
    }
    // Each day's run moves the reverse stress on to that day, so only its loss is told.
    for (ReverseStress row : rows(Tables.REVERSE_STRESS, stored)) {
      all.put(figure(YearMonth.from(row.month()), row.segment(), "reverse", row.scenarioSet()), 0L);
    }
    for (MarginImpact row : rows(Tables.MARGIN_IMPACT, stored)) {
      all.merge(
          figure(YearMonth.from(row.month()), row.segment(), "impact", ""),
          row.difference(),
          Long::sum);
    }
    for (BacktestDay row : rows(Tables.BACKTEST_DAYS, stored)) {
      all.put(figure(row.date(), row.segment(), "excess", ""), row.totalExcess());
    }
    return all;
  }

  private <R> List<R> rows(StoreTable<R> table, boolean stored) {
    if (!outcome.has(table)) {
      return List.of();
    }
    return stored
        ? outcome.output(table).replaces().stream()
            .flatMap(slice -> past.readIfWhole(table, slice).stream())
            .toList()
        : outcome.rows(table);
  }

  private static Figure figure(Temporal date, Segment segment, String name, String set) {
    return new Figure(date.toString(), segment, name, set);
  }
}
