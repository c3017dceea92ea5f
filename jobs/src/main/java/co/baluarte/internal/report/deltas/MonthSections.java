package co.baluarte.internal.report.deltas;

import co.baluarte.internal.method.calibration.CalibratedFigure;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.FundTables;
import co.baluarte.internal.report.ShownBacktests;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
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
import java.util.Objects;

/**
 * The rest of a month's work: the calibrated fluctuations, the fund and the rulebook's backtest.
 */
record MonthSections(Sources sources, Wording wording, YearMonth month, List<Segment> segments) {

  Section calibration() {
    Section section = new Section(wording, "calibration");
    List<CalibratedFigure> stored = sources.read(Tables.CALIBRATION, slice());
    List<CalibratedFigure> all = stored.stream().filter(row -> row.asked() != null).toList();
    List<CalibratedFigure> raised =
        all.stream()
            .filter(row -> rise(row) > 0)
            .sorted(
                Comparator.comparingDouble((CalibratedFigure row) -> -rise(row))
                    .thenComparing(CalibratedFigure::subject))
            .toList();
    section.note(
        stored.isEmpty() ? "note.no_calibration" : "note.calibration",
        eve(),
        raised.size(),
        all.size(),
        stored.size() - all.size());
    for (Segment segment : segments) {
      ReportTable table = section.table("calibration", segment).onPage(12);
      raised.stream()
          .filter(row -> row.segment() == segment)
          .forEach(
              row ->
                  table.row(
                      wording.names(row.subject()),
                      wording.name("fluctuation", row.fluctuation().code()),
                      Cell.percent(row.printed()),
                      Cell.percent(row.proposed()),
                      row.setOn()));
      ReportTable aside = section.table("set_aside", segment).onPage(6);
      all.stream()
          .filter(
              row ->
                  row.segment() == segment
                      && row.setAside() != null
                      && Math.abs(row.setAside()) > Objects.requireNonNull(row.proposed()))
          .forEach(
              row ->
                  aside.row(
                      wording.names(row.subject()),
                      Cell.percent(row.proposed()),
                      Cell.of(Format.SHOCK, row.setAside()),
                      row.setAsideOn()));
    }
    return section;
  }

  Section fund() {
    Section section = new Section(wording, "month_fund");
    if (!sources.dates(Tables.DEFAULT_FUND).contains(month.atDay(1))) {
      section.note("note.no_fund");
      return section;
    }
    FundTables.warnIfStale(sources, section, month);
    for (Segment segment : segments) {
      FundTables tables = new FundTables(sources, wording, month, segment);
      if (sources.verdicts().fundTests(month, segment).stream().anyMatch(FundTest::paidIn)) {
        section.note("note.computed_only", segment);
      }
      tables.addSizes(section, month.atEndOfMonth());
      tables.addContributions(section, Map.of()).lastColumnOffPage();
    }
    return section;
  }

  Section backtest() {
    Section section = new Section(wording, "backtest");
    if (!new ShownBacktests(sources, eve()).addRulebook(section, segments, wording)) {
      section.note("note.no_rulebook_backtest");
    }
    return section;
  }

  private LocalDate eve() {
    return month.atDay(1).minusDays(1);
  }

  private Partitions slice() {
    return Partitions.on(month.atDay(1));
  }

  private static double rise(CalibratedFigure row) {
    return Objects.requireNonNull(row.proposed()) - Objects.requireNonNull(row.printed());
  }
}
