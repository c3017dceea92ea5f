package co.baluarte.internal.report;

import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.fund.DefaultFund;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * A segment's fund for a month, as both packs set it out: its size by each rule, and who pays it.
 */
public record FundTables(Sources sources, Wording wording, YearMonth month, Segment segment) {

  /** Cites a month's stored fund, and warns if a day of its window was stressed afterwards. */
  public static void warnIfStale(Sources sources, Section section, YearMonth month) {
    NavigableSet<LocalDate> changed =
        sources.stressedAfter(
            sources.cite(Tables.DEFAULT_FUND, Partitions.on(month.atDay(1))),
            SegmentFund.windowStart(month),
            month.atDay(1).minusDays(1));
    if (!changed.isEmpty()) {
      section.warn(
          "baluarte fund --month " + month + " --data DIR",
          "stale.fund",
          month,
          changed.size(),
          changed.first());
    }
  }

  /** The month's days count up to a date, against what members have paid in. */
  public void addSizes(Section section, LocalDate upTo) {
    long above =
        sources.verdicts().fundTests(month, segment).stream()
            .filter(test -> test.isShort() && !test.date().isAfter(upTo))
            .count();
    sources.resizings(month).stream()
        .filter(row -> row.subject().equals(segment.code()))
        .forEach(row -> section.warn("", "warning.resized", segment, wording.finding(row)));
    ReportTable table = section.table("fund_size", segment);
    section.note("note.fund_counts");
    for (DefaultFund row :
        sources.read(Tables.DEFAULT_FUND, slice(), any -> any.segment() == segment)) {
      String rule = wording.name("rule", row.rule().code());
      Cell missing = Cell.whole(row.daysMissing()).flaggedIf(row.daysMissing() > 0);
      Cell inMonth = row.inForce() ? Cell.whole(above).flaggedIf(above > 0) : Cell.EMPTY;
      table.row(
          rule,
          wording.say(row.inForce() ? "yes" : "no"),
          row.size(),
          row.days(),
          missing,
          row.daysAbove(),
          inMonth);
      if (row.daysMissing() > 0) {
        section.warn(
            commandForMissingDays(),
            "warning.fund_days",
            month,
            row.days(),
            row.days() + row.daysMissing());
      }
    }
  }

  /** From the first missing day to the last, and in every set, as {@code daily} runs a day. */
  private String commandForMissingDays() {
    NavigableSet<LocalDate> missing =
        new TreeSet<>(
            sources
                .calendarOf(sources.writerOf(Tables.DEFAULT_FUND, slice()).orElseThrow())
                .between(SegmentFund.windowStart(month), month.atDay(1).minusDays(1)));
    sources.peek(Tables.WATERFALL, slice()).stream()
        .filter(row -> row.segment() == segment)
        .forEach(row -> missing.remove(row.date()));
    return missing.isEmpty()
        ? ""
        : "baluarte stress --from "
            + missing.first()
            + " --to "
            + missing.last()
            + " --scenarios all --data DIR";
  }

  /** With what one day's waterfall takes of each, by member. */
  public ReportTable addContributions(Section section, Map<String, Long> costs) {
    List<Contribution> rows =
        sources.read(Tables.FUND_CONTRIBUTIONS, slice(), row -> row.segment() == segment);
    long paid = rows.stream().mapToLong(Contribution::contribution).sum();
    rows.sort(
        Comparator.comparingLong(Contribution::contribution)
            .reversed()
            .thenComparing(Contribution::member));
    ReportTable table = section.table("contributions", segment).onPage(10);
    for (Contribution row : rows) {
      table.row(
          row.member(),
          row.meanStressRisk(),
          row.meanWorstLoss(),
          row.contribution(),
          Cell.share(row.contribution(), paid),
          costs.get(row.member()));
    }
    return table;
  }

  private Partitions slice() {
    return Partitions.on(month.atDay(1));
  }
}
