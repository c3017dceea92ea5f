package co.baluarte.internal.report.deltas;

import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.chart.BarChart;
import co.baluarte.internal.report.chart.Chart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * What the new deltas do to each member's margin. {@code rows} are the house's, or one member's
 * own.
 */
record ImpactSection(List<MarginImpact> rows, YearMonth month, Wording wording) {
  private static final int CHARTED = 12;

  Section build(List<Segment> segments) {
    Section section = new Section(wording, "impact");
    if (rows.isEmpty()) {
      section.missing(
          "baluarte deltas --month " + month + " --data DIR --positions FILE", "missing.impact");
      return section;
    }
    section.note("note.impact", rows.get(0).date());
    for (Segment segment : segments) {
      List<MarginImpact> members = of(segment);
      if (members.isEmpty()) {
        continue;
      }
      List<MarginImpact> changed = members.stream().filter(row -> row.difference() != 0).toList();
      section.note("note.impact_members", segment, changed.size(), members.size());
      ReportTable table = section.table("impact", segment).onPage(Math.min(changed.size(), 30));
      for (MarginImpact row : members) {
        Cell change = Cell.signed(row.difference());
        Cell share = Cell.share(row.difference(), row.marginBefore());
        table.row(row.member(), row.marginBefore(), row.marginAfter(), change, share);
      }
      long before = total(segment, MarginImpact::marginBefore);
      long difference = total(segment, MarginImpact::difference);
      Cell share = Cell.share(difference, before);
      table.total(
          wording.say("total"), before, before + difference, Cell.signed(difference), share);
      if (changed.size() > 1) {
        section.add(chart(segment, changed));
      }
    }
    return section;
  }

  private Chart chart(Segment segment, List<MarginImpact> changed) {
    BarChart chart = new BarChart(wording.say("chart.impact", segment));
    for (MarginImpact row : changed.stream().limit(CHARTED).toList()) {
      long change = row.difference();
      String figure = (change > 0 ? "+" : "") + wording.millions(change);
      chart.bar(row.member(), 0, change, change > 0 ? "main" : "second", figure);
    }
    return chart.draw();
  }

  List<MarginImpact> of(Segment segment) {
    return rows.stream()
        .filter(row -> row.segment() == segment)
        .sorted(
            Comparator.comparingLong((MarginImpact row) -> -Math.abs(row.difference()))
                .thenComparing(MarginImpact::member))
        .toList();
  }

  long total(Segment segment, ToLongFunction<MarginImpact> figure) {
    return of(segment).stream().mapToLong(figure).sum();
  }
}
