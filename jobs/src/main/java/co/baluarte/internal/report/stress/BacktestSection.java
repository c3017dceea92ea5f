package co.baluarte.internal.report.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.BacktestScope;
import co.baluarte.internal.method.backtest.Breach;
import co.baluarte.internal.method.backtest.Zone;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Run;
import co.baluarte.internal.store.Stored;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;

/** The backtests nearest to the day: that of the accounts, and that of the rulebook. */
record BacktestSection(StressDay day) {
  Section build() {
    Section section = day.section("backtest");
    List<BacktestResult> stored = new ArrayList<>();
    for (LocalDate end :
        day.sources().dates(Tables.BACKTEST).tailSet(StressDay.yearStart(day.date()), true)) {
      stored.addAll(day.sources().peek(Tables.BACKTEST, Partitions.on(end)));
    }
    List<BacktestResult> accounts =
        nearest(stored.stream().filter(row -> row.scope() == BacktestScope.ACCOUNTS).toList());
    List<BacktestResult> rulebook =
        nearest(stored.stream().filter(row -> row.scope() != BacktestScope.ACCOUNTS).toList());
    if (accounts.isEmpty()) {
      section.missing(
          command(
              requireNonNull(
                  day.sources().dates(Tables.MEMBER_RISK).ceiling(StressDay.yearStart(day.date()))),
              day.date()),
          "missing.backtest");
    } else {
      accounts(section, accounts);
    }
    if (!rulebook.isEmpty()) {
      rulebook(section, rulebook);
    }
    return section;
  }

  static String command(LocalDate from, LocalDate to) {
    return "baluarte backtest --from " + from + " --to " + to + " --data DIR";
  }

  /** Of the ranges begun by the day, the one that ends nearest to it; the longest on a tie. */
  private List<BacktestResult> nearest(List<BacktestResult> rows) {
    return rows.stream()
        .filter(row -> !row.fromDate().isAfter(day.date()))
        .min(
            Comparator.comparingLong(
                    (BacktestResult row) ->
                        Math.abs(ChronoUnit.DAYS.between(row.toDate(), day.date())))
                .thenComparing(BacktestResult::fromDate)
                .thenComparing(BacktestResult::toDate))
        .map(
            best ->
                rows.stream()
                    .filter(
                        row ->
                            row.fromDate().equals(best.fromDate())
                                && row.toDate().equals(best.toDate())
                                && day.segments().contains(row.segment()))
                    .toList())
        .orElse(List.of());
  }

  private void introduce(Section section, BacktestResult any, String sentence) {
    Stored<Run> run =
        day.sources()
            .cite(
                Tables.BACKTEST,
                Partitions.on(any.toDate(), any.fromDate().toString(), any.scope().code()));
    section.note(sentence, any.fromDate(), any.toDate());
    if (any.toDate().isAfter(day.date())) {
      section.note("note.backtest_later");
    }
    NavigableSet<LocalDate> rerun = day.sources().stressedAfter(run, any.fromDate(), any.toDate());
    if (!rerun.isEmpty()) {
      section.warn(
          command(any.fromDate(), any.toDate()), "stale.backtest", rerun.size(), rerun.first());
    }
  }

  private void accounts(Section section, List<BacktestResult> rows) {
    BacktestResult any = rows.get(0);
    introduce(section, any, "note.backtest_accounts");
    ReportTable table = section.table("backtest");
    rows.stream()
        .sorted(Comparator.comparing(BacktestResult::segment))
        .forEach(
            row ->
                table.row(
                    day.wording().name(row.segment()),
                    row.observations(),
                    row.observationsMissing(),
                    row.breaches(),
                    coverage(row),
                    row.peakExcess(),
                    row.meanExcess(),
                    Cell.of(Format.FINE_DECIMAL, row.kupiecP()),
                    zone(row)));
    Largest<Breach> breaches =
        new Largest<>(
            row -> row.loss() - row.margin(),
            Comparator.comparing(Breach::date)
                .thenComparing(Breach::member)
                .thenComparing(Breach::account));
    day.sources()
        .forEach(
            Tables.BACKTEST_BREACHES,
            Partitions.between(any.fromDate(), any.toDate()),
            row -> {
              if (day.audience().sees(row.member())) {
                breaches.add(row);
              }
            });
    ReportTable largest = section.table("breaches").onPage(5);
    breaches
        .rows()
        .forEach(
            row ->
                largest.row(
                    row.date(),
                    day.wording().name(row.segment()),
                    row.member(),
                    row.account(),
                    row.margin(),
                    row.loss(),
                    row.loss() - row.margin()));
    if (breaches.count() > Largest.KEPT) {
      section.note("note.largest", largest.title(), Largest.KEPT, breaches.count());
    }
  }

  private void rulebook(Section section, List<BacktestResult> rows) {
    introduce(section, rows.get(0), "note.backtest_rulebook");
    List<BacktestResult> observed =
        rows.stream()
            .filter(row -> row.observations() > 0)
            .sorted(
                Comparator.comparingDouble((BacktestResult row) -> requireNonNull(row.coverage()))
                    .thenComparing(BacktestResult::subject)
                    .thenComparing(BacktestResult::segment))
            .toList();
    section.note(
        "note.backtest_below",
        observed.stream().filter(BacktestSection::isBelowTarget).count(),
        observed.size());
    ReportTable table = section.table("backtest_rulebook").onPage(10);
    observed.forEach(
        row ->
            table.row(
                day.wording().name(row.segment()),
                row.subject(),
                row.observations(),
                row.breaches(),
                coverage(row),
                zone(row),
                Cell.percent(row.fluctuation()),
                Cell.percent(row.coveringFluctuation())));
  }

  private static boolean isBelowTarget(BacktestResult row) {
    return 100 * row.breaches() > row.observations();
  }

  private static Cell coverage(BacktestResult row) {
    return Cell.coverage(row.breaches(), row.observations()).flaggedIf(isBelowTarget(row));
  }

  private Cell zone(BacktestResult row) {
    Zone zone = row.zone();
    return zone == null
        ? Cell.EMPTY
        : Cell.text(Format.TEXT, day.wording().name("zone", zone.code()))
            .flaggedIf(zone != Zone.GREEN);
  }
}
