package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A segment's stored fund for one month.
 *
 * @param size the sum of the computed contributions; null if the fund was only paid in
 * @param changedDays days of its window whose stress was stored after it was sized
 */
record MonthFund(
    YearMonth month,
    Segment segment,
    @Nullable Long size,
    List<Waterfall> waterfalls,
    NavigableSet<LocalDate> changedDays) {
  static Optional<MonthFund> read(Sources sources, YearMonth month, Segment segment) {
    Partitions slice = Partitions.on(month.atDay(1));
    List<Waterfall> days = sources.read(Tables.WATERFALL, slice, row -> row.segment() == segment);
    if (days.isEmpty()) {
      return Optional.empty();
    }
    Stored<Run> run = sources.writerOf(Tables.WATERFALL, slice).orElseThrow();
    NavigableSet<LocalDate> changed =
        sources.stressedAfter(run, SegmentFund.windowStart(month), month.atDay(1).minusDays(1));
    Long size =
        sources.peek(Tables.FUND_CONTRIBUTIONS, slice).stream()
            .filter(row -> row.segment() == segment)
            .map(Contribution::contribution)
            .reduce(Long::sum)
            .orElse(null);
    return Optional.of(new MonthFund(month, segment, size, days, changed));
  }

  /** With the data folder, which has the settings and what reverse stress needs. */
  static String command(YearMonth month) {
    return "baluarte fund --month " + month + " --data DIR";
  }

  Partitions slice() {
    return Partitions.on(month.atDay(1));
  }

  void warnIfStale(Section section) {
    if (stale()) {
      section.warn(command(month), "stale.fund", month, changedDays.size(), changedDays.first());
    }
  }

  /** Warns if a day was stressed again after the month's rows of a table were stored. */
  void warnIfRestressed(Section section, Sources sources, StoreTable<?> table, LocalDate date) {
    if (!sources.stressedAfter(sources.cite(table, slice()), date, date).isEmpty()) {
      section.warn(command(month), "stale.waterfall", date);
    }
  }

  boolean stale() {
    return !changedDays.isEmpty();
  }
}
