package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;

/**
 * A segment's stored fund for one month.
 *
 * @param size what members have paid in
 * @param changedDays days of its window whose stress was stored after it was sized
 */
record MonthFund(
    YearMonth month,
    Segment segment,
    long size,
    long houseCapital,
    List<Waterfall> waterfalls,
    NavigableSet<LocalDate> changedDays) {
  static Optional<MonthFund> read(Sources sources, YearMonth month, Segment segment) {
    Partitions slice = Partitions.on(month.atDay(1));
    List<Waterfall> days =
        sources.read(Tables.WATERFALL, slice).stream()
            .filter(row -> row.segment() == segment)
            .toList();
    return days.stream()
        .findFirst()
        .map(
            any ->
                new MonthFund(
                    month,
                    segment,
                    any.fund(),
                    any.houseCapitalAvailable(),
                    days,
                    sources.stressedAfter(
                        sources.writerOf(Tables.WATERFALL, slice).orElseThrow(),
                        SegmentFund.windowStart(month),
                        month.atDay(1).minusDays(1))));
  }

  static String command(YearMonth month) {
    return "baluarte fund --month " + month;
  }

  /** With the inputs, or the rerun would drop reverse stress. */
  String commandWithInputs() {
    return command(month) + " --data DIR";
  }

  Partitions slice() {
    return Partitions.on(month.atDay(1));
  }

  void warnIfStale(Section section) {
    if (stale()) {
      section.warn(
          commandWithInputs(), "stale.fund", month, changedDays.size(), changedDays.first());
    }
  }

  boolean stale() {
    return !changedDays.isEmpty();
  }
}
