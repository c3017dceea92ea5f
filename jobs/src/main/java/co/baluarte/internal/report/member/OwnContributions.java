package co.baluarte.internal.report.member;

import co.baluarte.internal.method.book.Resource;
import co.baluarte.internal.method.book.Resources;
import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.FundTables;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What one member pays into a month's fund. The fund's size is left out: it can be one day's cover
 * 2, from which one of the two defaulters would work out the other's loss.
 */
public record OwnContributions(
    Section section, List<Contribution> rows, Map<Segment, Long> paidIn) {
  public static OwnContributions read(
      Sources sources, Wording wording, String member, YearMonth month) {
    Section section = new Section(wording, "contribution");
    if (!isStored(sources, month)) {
      section.missing(
          "baluarte fund --month " + month + " --data DIR", "missing.month_fund", month);
      return new OwnContributions(section, List.of(), Map.of());
    }
    FundTables.warnIfStale(sources, section, month);
    List<Contribution> rows =
        sources.read(
            Tables.FUND_CONTRIBUTIONS,
            Partitions.on(month.atDay(1)),
            row -> row.member().equals(member));
    rows.sort(Comparator.comparing(Contribution::segment));
    section.note(rows.isEmpty() ? "note.no_contribution" : "note.contribution", month);
    ReportTable table = section.table("contribution");
    rows.forEach(
        row ->
            table.row(
                row.segment(), row.meanStressRisk(), row.meanWorstLoss(), row.contribution()));
    return new OwnContributions(section, rows, Map.of());
  }

  /** What it has paid in, in each segment whose fund is paid in, beside what is computed. */
  static OwnContributions on(Sources sources, Wording wording, String member, LocalDate date) {
    Resources resources = new Resources(sources.read(Tables.RESOURCES, Partitions.on(date)));
    Map<Segment, Long> paidIn = new EnumMap<>(Segment.class);
    Arrays.stream(Segment.values())
        .filter(resources::hasPaidInFund)
        .forEach(
            segment ->
                paidIn.put(
                    segment,
                    resources.of(ResourceKind.CONTRIBUTION, segment).stream()
                        .filter(row -> member.equals(row.member()))
                        .mapToLong(Resource::amount)
                        .sum()));

    OwnContributions computed = computedOn(sources, wording, member, date);
    Section section =
        paidIn.isEmpty() || !computed.rows.isEmpty()
            ? computed.section
            : new Section(wording, "contribution");
    paidIn.forEach(
        (segment, pesos) -> section.note("note.own_paid_in", segment, wording.pesos(pesos)));
    return new OwnContributions(section, computed.rows, paidIn);
  }

  /** Of the day's own month; failing that of the next, as a mere reference. */
  private static OwnContributions computedOn(
      Sources sources, Wording wording, String member, LocalDate date) {
    YearMonth own = YearMonth.from(date);
    YearMonth next = own.plusMonths(1);
    if (isStored(sources, own) || !isStored(sources, next)) {
      return read(sources, wording, member, own);
    }
    OwnContributions later = read(sources, wording, member, next);
    later.section.missing("baluarte fund --month " + own, "missing.own_fund", next);
    return later;
  }

  private static boolean isStored(Sources sources, YearMonth month) {
    return sources.dates(Tables.DEFAULT_FUND).contains(month.atDay(1));
  }
}
