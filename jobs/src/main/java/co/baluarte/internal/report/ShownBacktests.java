package co.baluarte.internal.report;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.BacktestScope;
import co.baluarte.internal.method.backtest.Zone;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.function.Predicate;

/** Which of the stored backtests a date's packs show, and how the rulebook's is set out. */
public final class ShownBacktests {
  /** A month's backtest of the rulebook stands until the next is well overdue. */
  private static final int DAYS_CURRENT = 45;

  /** Years differ by a weekend, which must not let last month's win. */
  private static final int NEARLY_A_YEAR = 330;

  private final Sources sources;
  private final LocalDate date;

  public ShownBacktests(Sources sources, LocalDate date) {
    this.sources = sources;
    this.date = date;
  }

  /**
   * The last day whose move has ended by the day before a date. By then its TRM, which comes a day
   * late, is known too.
   */
  public static LocalDate lastTestable(LocalDate date, BusinessCalendar calendar) {
    return calendar.shift(date, -ContractMoves.CLOSE_OUT_DAYS - 1);
  }

  public static String command(LocalDate from, LocalDate to) {
    return "baluarte backtest --from " + from + " --to " + to + " --data DIR";
  }

  public static Partitions slice(BacktestResult row) {
    return Partitions.on(row.toDate(), row.fromDate().toString(), row.scope().code());
  }

  public static DateRange range(BacktestResult row) {
    return new DateRange(row.fromDate(), row.toDate());
  }

  /** The range that ends nearest to the date; the longest on a tie. */
  public List<BacktestResult> accounts() {
    return first(scope -> scope.equals(BacktestScope.ACCOUNTS.code()), nearest());
  }

  /**
   * The longest recent range, since a day has one observation of each share; failing that, the
   * nearest.
   */
  public List<BacktestResult> rulebook() {
    Comparator<DateRange> longestRecent =
        Comparator.comparingLong(
            range ->
                distance(range) > DAYS_CURRENT
                    ? 0
                    : -Math.min(NEARLY_A_YEAR, ChronoUnit.DAYS.between(range.from(), range.to()))
                        - 1);
    return first(
        scope -> !scope.equals(BacktestScope.ACCOUNTS.code()),
        longestRecent.thenComparing(nearest()));
  }

  /** Cites a backtest, says what it covers, and warns if it is out of date. */
  public void introduce(Section section, BacktestResult any, String sentence) {
    Stored<Run> run = sources.cite(Tables.BACKTEST, slice(any));
    section.note(sentence, any.fromDate(), any.toDate());
    if (any.toDate().isAfter(date)) {
      section.note("note.backtest_later");
    }
    NavigableSet<LocalDate> rerun = sources.stressedAfter(run, any.fromDate(), any.toDate());
    if (!rerun.isEmpty()) {
      section.warn(
          command(any.fromDate(), any.toDate()), "stale.backtest", rerun.size(), rerun.first());
    }
  }

  /** Gives false if there is none of these segments to add. */
  public boolean addRulebook(Section section, List<Segment> segments, Wording wording) {
    List<BacktestResult> rows =
        rulebook().stream().filter(row -> segments.contains(row.segment())).toList();
    if (rows.isEmpty()) {
      return false;
    }
    introduce(section, rows.get(0), "note.backtest_rulebook");
    Comparator<BacktestResult> worstFirst =
        Comparator.comparingDouble((BacktestResult row) -> Objects.requireNonNull(row.coverage()))
            .thenComparing(BacktestResult::subject)
            .thenComparing(BacktestResult::segment);
    List<BacktestResult> observed =
        rows.stream().filter(row -> row.observations() > 0).sorted(worstFirst).toList();
    section.note(
        "note.backtest_below",
        observed.stream().filter(row -> isBelowTarget(row.breaches(), row.observations())).count(),
        observed.size());
    ReportTable table = section.table("backtest_rulebook").onPage(10);
    for (BacktestResult row : observed) {
      table.row(
          row.segment(),
          wording.names(row.subject()),
          row.observations(),
          row.breaches(),
          coverage(row.breaches(), row.observations()),
          zone(row, wording),
          Cell.percent(row.fluctuation()),
          Cell.percent(row.coveringFluctuation()));
    }
    return true;
  }

  public static Cell coverage(long breaches, long observations) {
    return Cell.coverage(breaches, observations).flaggedIf(isBelowTarget(breaches, observations));
  }

  public static Cell zone(BacktestResult row, Wording wording) {
    Zone zone = row.zone();
    return zone == null
        ? Cell.EMPTY
        : Cell.text(Format.TEXT, wording.name("zone", zone.code())).flaggedIf(zone != Zone.GREEN);
  }

  private static boolean isBelowTarget(long breaches, long observations) {
    return 100 * breaches > observations;
  }

  private long distance(DateRange range) {
    return Math.abs(ChronoUnit.DAYS.between(range.to(), date));
  }

  private Comparator<DateRange> nearest() {
    return Comparator.comparingLong(this::distance)
        .thenComparing(DateRange::from)
        .thenComparing(DateRange::to);
  }

  /**
   * Chosen by the table's partitions, which are the last day, the first and the scope, so that only
   * its own rows are read.
   */
  private List<BacktestResult> first(Predicate<String> scopes, Comparator<DateRange> order) {
    return sources
        .partitions(Tables.BACKTEST, Partitions.between(Disclosure.yearStart(date), LocalDate.MAX))
        .stream()
        .filter(values -> scopes.test(values.get(2)))
        .map(
            values -> new DateRange(LocalDate.parse(values.get(1)), LocalDate.parse(values.get(0))))
        .filter(range -> !range.from().isAfter(date))
        .min(order)
        .stream()
        .flatMap(
            range ->
                sources
                    .peek(Tables.BACKTEST, Partitions.on(range.to(), range.from().toString()))
                    .stream())
        .filter(row -> scopes.test(row.scope().code()))
        .toList();
  }
}
