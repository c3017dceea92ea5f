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
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Predicate;

/** The backtests nearest to the day: that of the accounts, and that of the rulebook. */
record BacktestSection(StressDay day) {
  Section build() {
    Section section = day.section("backtest");
    LocalDate yearStart = StressDay.yearStart(day.date());
    List<BacktestResult> stored = new ArrayList<>();
    for (LocalDate end : day.sources().dates(Tables.BACKTEST).tailSet(yearStart, true)) {
      stored.addAll(day.sources().peek(Tables.BACKTEST, Partitions.on(end)));
    }
    List<BacktestResult> accounts = nearest(stored, row -> row.scope() == BacktestScope.ACCOUNTS);
    List<BacktestResult> rulebook = nearest(stored, row -> row.scope() != BacktestScope.ACCOUNTS);
    if (accounts.isEmpty()) {
      LocalDate first = requireNonNull(day.sources().dates(Tables.MEMBER_RISK).ceiling(yearStart));
      section.missing(command(first, day.date()), "missing.backtest");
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
  private List<BacktestResult> nearest(
      List<BacktestResult> stored, Predicate<BacktestResult> kind) {
    List<BacktestResult> begun =
        stored.stream().filter(kind).filter(row -> !row.fromDate().isAfter(day.date())).toList();
    if (begun.isEmpty()) {
      return begun;
    }
    Comparator<BacktestResult> distance =
        Comparator.comparingLong(
            row -> Math.abs(ChronoUnit.DAYS.between(row.toDate(), day.date())));
    BacktestResult best =
        Collections.min(
            begun,
            distance.thenComparing(BacktestResult::fromDate).thenComparing(BacktestResult::toDate));
    return begun.stream()
        .filter(row -> row.fromDate().equals(best.fromDate()) && row.toDate().equals(best.toDate()))
        .filter(row -> day.segments().contains(row.segment()))
        .toList();
  }

  private void introduce(Section section, BacktestResult any, String sentence) {
    Partitions slice = Partitions.on(any.toDate(), any.fromDate().toString(), any.scope().code());
    Stored<Run> run = day.sources().cite(Tables.BACKTEST, slice);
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
    for (BacktestResult row :
        rows.stream().sorted(Comparator.comparing(BacktestResult::segment)).toList()) {
      table.row(
          row.segment(),
          row.observations(),
          row.observationsMissing(),
          row.breaches(),
          coverage(row),
          row.peakExcess(),
          row.meanExcess(),
          Cell.of(Format.FINE_DECIMAL, row.kupiecP()),
          zone(row));
    }
    breaches(section, Partitions.between(any.fromDate(), any.toDate()));
  }

  private void breaches(Section section, Partitions range) {
    Comparator<Breach> ties =
        Comparator.comparing(Breach::date)
            .thenComparing(Breach::member)
            .thenComparing(Breach::account);
    Largest<Breach> breaches = new Largest<>(row -> row.loss() - row.margin(), ties);
    day.sources()
        .forEach(Tables.BACKTEST_BREACHES, range, row -> day.shows(row.member()), breaches::add);
    ReportTable table = section.table("breaches").onPage(5);
    for (Breach row : breaches.rows()) {
      long excess = row.loss() - row.margin();
      table.row(
          row.date(), row.segment(), row.member(), row.account(), row.margin(), row.loss(), excess);
    }
    breaches.noteIfCut(section, table.title());
  }

  private void rulebook(Section section, List<BacktestResult> rows) {
    introduce(section, rows.get(0), "note.backtest_rulebook");
    Comparator<BacktestResult> worstFirst =
        Comparator.comparingDouble((BacktestResult row) -> requireNonNull(row.coverage()))
            .thenComparing(BacktestResult::subject)
            .thenComparing(BacktestResult::segment);
    List<BacktestResult> observed =
        rows.stream().filter(row -> row.observations() > 0).sorted(worstFirst).toList();
    long below = observed.stream().filter(BacktestSection::isBelowTarget).count();
    section.note("note.backtest_below", below, observed.size());
    ReportTable table = section.table("backtest_rulebook").onPage(10);
    for (BacktestResult row : observed) {
      table.row(
          row.segment(),
          row.subject(),
          row.observations(),
          row.breaches(),
          coverage(row),
          zone(row),
          Cell.percent(row.fluctuation()),
          Cell.percent(row.coveringFluctuation()));
    }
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
