package co.baluarte.internal.report.deltas;

import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeStatus;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.chart.BarChart;
import co.baluarte.internal.report.chart.Chart;
import co.baluarte.internal.report.chart.LineChart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.time.Period;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A month's deltas: against the printed ones, over time, and against measured correlations. */
final class DeltaSections {
  private static final int MONTHS_CHARTED = 36;
  private final YearMonth month;
  private final GeneralTerms terms;
  private final Wording wording;
  private final List<HedgeRatio> history;
  private final List<Approval> approvals;

  DeltaSections(Sources sources, YearMonth month, GeneralTerms terms, Wording wording) {
    this.terms = terms;
    this.month = month;
    this.wording = wording;
    approvals = sources.approvalsUpTo(month.minusMonths(1));
    LocalDate first = month.minusMonths(MONTHS_CHARTED - 1).atDay(1);
    history = sources.read(Tables.HEDGE_RATIOS, Partitions.between(first, month.atDay(1)));
    history.sort(Comparator.comparing(HedgeRatio::month));
  }

  List<HedgeRatio> ratios() {
    return history.stream().filter(row -> row.month().equals(month.atDay(1))).toList();
  }

  List<Segment> segments() {
    return ratios().stream()
        .map(HedgeRatio::segment)
        .distinct()
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** A pair with no credit forms no spread, and has no delta. */
  List<PrintedPair> pairs(Segment segment) {
    return ratios().stream()
        .filter(row -> row.segment() == segment && row.credit() > 0)
        .map(row -> new PrintedPair(row, terms, wording))
        .sorted(PrintedPair.IN_ORDER)
        .toList();
  }

  /** A delta that was rejected never was last month's: the one in force stayed. */
  private Cell lastMonth(HedgeRatio earlier) {
    PrintedPair pair = new PrintedPair(earlier, terms, wording);
    return Approval.standingRejection(approvals, earlier).isPresent()
        ? pair.printed()
        : pair.recalibrated();
  }

  Section deltas() {
    Section section = new Section(wording, "deltas");
    YearMonth previous = month.minusMonths(1);
    section.note("note.window", ratios().get(0).windowEnd());
    if (history.stream().noneMatch(row -> row.month().equals(previous.atDay(1)))) {
      section.missing(
          "baluarte deltas --month " + previous + " --data DIR",
          "missing.previous_month",
          previous);
    }
    for (Segment segment : segments()) {
      ReportTable table = section.table("deltas", segment).onPage(Integer.MAX_VALUE);
      for (PrintedPair pair : pairs(segment)) {
        HedgeRatio row = pair.ratio();
        Cell before =
            monthsOf(pair).stream()
                .filter(earlier -> earlier.month().equals(previous.atDay(1)))
                .findFirst()
                .map(this::lastMonth)
                .orElse(Cell.EMPTY);
        String status =
            row.status() != HedgeStatus.OK
                ? row.status().code()
                : row.publishedLeg() == null ? "unprinted" : row.drifted() ? "drifted" : "equal";
        table.row(
            pair.first(),
            pair.second(),
            pair.printed(),
            before,
            pair.recalibrated().flaggedIf(row.drifted()),
            Cell.of(Format.FINE_DECIMAL, row.ratio()),
            row.observations(),
            row.tradedDays(),
            wording.name("status", status));
      }
      long uncredited =
          ratios().stream().filter(row -> row.segment() == segment && row.credit() == 0).count();
      if (uncredited > 0) {
        section.note("note.no_credit", segment, uncredited);
      }
    }
    return section;
  }

  Section history() {
    Section section = new Section(wording, "ratios");
    List<LocalDate> months =
        history.get(0).month().datesUntil(month.atEndOfMonth(), Period.ofMonths(1)).toList();
    section.note("note.ratios");
    if (months.size() == 1) {
      String range = "--from " + month.minusMonths(11) + " --to " + month;
      section.missing("baluarte deltas " + range + " --data DIR", "missing.months");
    }
    for (Segment segment : segments()) {
      ReportTable table = section.table("ratios", segment).workbookOnly();
      for (PrintedPair pair : pairs(segment)) {
        List<HedgeRatio> rows = monthsOf(pair);
        for (HedgeRatio row : rows) {
          table.row(
              pair.name(),
              row.month(),
              Cell.of(Format.FINE_DECIMAL, row.ratio()),
              Cell.of(Format.FINE_DECIMAL, printedRatio(row)),
              Cell.of(Format.FINE_DECIMAL, row.empiricalRatio()));
        }
        if (rows.stream().filter(row -> row.ratio() != null).count() > 1) {
          section.add(chart(pair.name() + " · " + wording.name(segment), months, rows));
        }
      }
    }
    return section;
  }

  private Chart chart(String title, List<LocalDate> months, List<HedgeRatio> rows) {
    Locale locale = wording.language().locale();
    return new LineChart(title, months, locale)
        .line(wording.say("legend.ratio"), "main", series(rows, HedgeRatio::ratio))
        .line(wording.say("legend.printed"), "reference", series(rows, DeltaSections::printedRatio))
        .line(wording.say("legend.measured"), "second", series(rows, HedgeRatio::empiricalRatio))
        .mark(wording.say("legend.edition"), printedChanges(rows))
        .drawSmall(DateTimeFormatter.ofPattern("MMM uuuu", locale)::format);
  }

  /** The months in which an edition changed the pair's printed delta or its formula's beta. */
  private static Set<LocalDate> printedChanges(List<HedgeRatio> rows) {
    return IntStream.range(1, rows.size())
        .filter(
            at ->
                rows.get(at).beta() != rows.get(at - 1).beta()
                    || !Objects.equals(printedRatio(rows.get(at)), printedRatio(rows.get(at - 1))))
        .mapToObj(at -> rows.get(at).month())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  Section credits() {
    Section section = new Section(wording, "credits");
    section.note("note.credits");
    for (Segment segment : segments()) {
      BarChart chart =
          new BarChart(wording.say("chart.credits", segment))
              .key("second", wording.say("legend.credit"))
              .key("alarm", wording.say("legend.credit_above"))
              .key("mark", wording.say("legend.correlation"));
      ReportTable table = section.table("credits", segment).onPage(Integer.MAX_VALUE);
      List<PrintedPair> pairs = new ArrayList<>(pairs(segment));
      pairs.sort(Comparator.comparingDouble(pair -> -pair.ratio().credit()));
      for (PrintedPair pair : pairs) {
        HedgeRatio row = pair.ratio();
        boolean above = row.isCreditAboveCorrelation();
        Double measured =
            row.matchedCorrelation() == null ? row.correlation() : row.matchedCorrelation();
        String credit = wording.show(Cell.of(Format.WHOLE_PERCENT, row.credit()));
        String both = credit + " · " + wording.show(Cell.of(Format.WHOLE_PERCENT, measured));
        chart.marked(pair.name(), row.credit(), measured, above ? "alarm" : "second", both);
        table.row(
            pair.name(),
            Cell.percent(row.credit()).flaggedIf(above),
            Cell.percent(row.correlation()),
            Cell.percent(row.matchedCorrelation()),
            Cell.percent(row.lowestCorrelation()),
            Cell.percent(row.proposedCredit()),
            Cell.decimal(row.beta()),
            Cell.decimal(row.empiricalBeta()),
            Cell.decimal(row.empiricalBetaError()),
            Cell.decimal(row.ratio()),
            Cell.decimal(row.empiricalRatio()));
      }
      if (!table.rows().isEmpty()) {
        section.add(chart.draw());
      }
    }
    return section;
  }

  private List<HedgeRatio> monthsOf(PrintedPair pair) {
    return history.stream().filter(pair::isSamePair).toList();
  }

  private static @Nullable Double printedRatio(HedgeRatio row) {
    return row.publishedLeg() == null ? null : row.publishedUnits();
  }

  private static Map<LocalDate, Double> series(
      List<HedgeRatio> rows, Function<HedgeRatio, @Nullable Double> figure) {
    Map<LocalDate, Double> values = new HashMap<>();
    for (HedgeRatio row : rows) {
      Optional.ofNullable(figure.apply(row)).ifPresent(value -> values.put(row.month(), value));
    }
    return values;
  }
}
