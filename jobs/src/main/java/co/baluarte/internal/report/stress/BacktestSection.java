package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.Breach;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.Largest;
import co.baluarte.internal.report.ShownBacktests;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The accounts' latest backtest and their 12 months, and the rulebook's. */
record BacktestSection(StressDay day) {

  Section build() {
    Section section = day.section("backtest");
    ShownBacktests shown = new ShownBacktests(day.sources(), day.date());
    LocalDate yearStart = Disclosure.yearStart(day.date());
    List<BacktestResult> accounts =
        shown.accounts().stream()
            .filter(row -> day.segments().contains(row.segment()))
            .sorted(Comparator.comparing(BacktestResult::segment))
            .toList();
    if (accounts.isEmpty()) {
      LocalDate first =
          Objects.requireNonNull(day.sources().dates(Tables.MEMBER_RISK).ceiling(yearStart));
      section.missing(ShownBacktests.command(first, day.date()), "missing.backtest");
    } else {
      BacktestResult any = accounts.get(0);
      shown.introduce(section, any, "note.backtest_accounts");
      accounts(section.table("backtest"), accounts);
      boolean hasEarlier =
          !day.sources()
              .dates(Tables.BACKTEST_DAYS)
              .subSet(Collections.min(List.of(yearStart, any.fromDate())), any.fromDate())
              .isEmpty();
      if (hasEarlier) {
        year(section.table("backtest_year"), Partitions.between(yearStart, day.date()));
      }
      breaches(section, Partitions.between(hasEarlier ? yearStart : any.fromDate(), any.toDate()));
    }
    shown.addRulebook(section, day.segments(), day.wording());
    return section;
  }

  private void accounts(ReportTable table, List<BacktestResult> rows) {
    for (BacktestResult row : rows) {
      table.row(
          row.segment(),
          row.observations(),
          row.observationsMissing(),
          row.breaches(),
          ShownBacktests.coverage(row.breaches(), row.observations()),
          row.peakExcess(),
          row.meanExcess(),
          Cell.of(Format.FINE_DECIMAL, row.kupiecP()),
          ShownBacktests.zone(row, day.wording()));
    }
  }

  private void year(ReportTable table, Partitions year) {
    List<BacktestDay> all =
        day.sources().read(Tables.BACKTEST_DAYS, year, row -> row.observations() > 0);
    for (Segment segment : day.segments()) {
      List<BacktestDay> days = all.stream().filter(row -> row.segment() == segment).toList();
      long observations = days.stream().mapToLong(BacktestDay::observations).sum();
      long breaches = days.stream().mapToLong(BacktestDay::breaches).sum();
      table.row(
          segment,
          days.size(),
          observations,
          breaches,
          ShownBacktests.coverage(breaches, observations),
          days.stream().map(BacktestDay::peakExcess).max(Comparator.naturalOrder()).orElse(null));
    }
  }

  private void breaches(Section section, Partitions range) {
    Comparator<Breach> ties =
        Comparator.comparing(Breach::date)
            .thenComparing(Breach::member)
            .thenComparing(Breach::account);
    Largest<Breach> breaches = new Largest<>(row -> row.loss() - row.margin(), ties);
    day.sources().forEach(Tables.BACKTEST_BREACHES, range, row -> true, breaches::add);
    ReportTable table = section.table("breaches").onPage(5);
    for (Breach row : breaches.rows()) {
      long excess = row.loss() - row.margin();
      table.row(
          row.date(), row.segment(), row.member(), row.account(), row.margin(), row.loss(), excess);
    }
    breaches.noteIfCut(section, table.title());
  }
}
