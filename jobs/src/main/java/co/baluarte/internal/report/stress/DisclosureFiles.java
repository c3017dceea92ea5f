package co.baluarte.internal.report.stress;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The disclosure in the template's three tables, which are the same in either language. */
record DisclosureFiles(LocalDate date, List<Entry> entries, boolean synthetic) {
  /** A segment's figures, with what a reader must know to rely on them. */
  record Entry(Disclosure figures, int staleDays, @Nullable Double proxiedExposure) {}

  private static final List<String> BASIS =
      List.of(
          "BusinessDays",
          "DaysStressed",
          "DaysWithoutFund",
          "DaysBacktested",
          "DaysStale",
          "ExposureWithoutHistory",
          "Data");

  /** Adds the tables to a section, for the workbook, and returns them. */
  List<ReportTable> addTo(Section section) {
    ReportTable aggregate =
        table(section, "aggregate", references(DisclosureItem.Statistic.SINGLE));
    ReportTable losses =
        table(
            section,
            "losses",
            Stream.concat(Stream.of("Description"), references(DisclosureItem.Statistic.PEAK)));
    ReportTable excesses =
        table(section, "excesses", Stream.of("Description", "4.4.5", "4.4.9", "ExcessDate"));
    for (Entry entry : entries) {
      aggregate.row(row(entry, values(entry, DisclosureItem.Statistic.SINGLE)));
      for (DisclosureItem.Statistic statistic :
          List.of(DisclosureItem.Statistic.PEAK, DisclosureItem.Statistic.MEAN)) {
        losses.row(
            row(
                entry,
                Stream.concat(Stream.of(text(statistic.description())), values(entry, statistic))));
      }
      excesses(entry, excesses);
    }
    return List.of(aggregate, losses, excesses);
  }

  /** With ISO dates and a decimal point. */
  static String csv(ReportTable table) {
    Wording plain = new Wording(Language.EN);
    return Stream.concat(
            Stream.of(table.heads()),
            table.rows().stream()
                .map(
                    row ->
                        row.stream()
                            .map(
                                cell ->
                                    switch (cell.format()) {
                                      case EMPTY -> "";
                                      case DATE -> cell.date().toString();
                                      case TEXT, CODE, RATIO -> CsvText.inert(cell.text());
                                      default -> plain.show(cell).replace(",", "");
                                    })
                            .toList()))
        .map(cells -> CsvText.line(cells) + "\r\n")
        .collect(Collectors.joining());
  }

  /** A row for each day of excess. A day above with one default is also above with two. */
  private void excesses(Entry entry, ReportTable table) {
    Cell description = text(DisclosureItem.Statistic.EXCESS.description());
    Map<LocalDate, Long> ofOne =
        entry.figures().excesses(Disclosure.Day::cover1).stream()
            .collect(Collectors.toMap(Disclosure.Excess::date, Disclosure.Excess::amount));
    List<Disclosure.Excess> ofTwo = entry.figures().excesses(Disclosure.Day::cover2);
    ofTwo.forEach(
        excess ->
            table.row(
                row(
                    entry,
                    Stream.of(
                        description,
                        ofOne.getOrDefault(excess.date(), 0L),
                        excess.amount(),
                        excess.date()))));
    if (ofTwo.isEmpty()) {
      table.row(
          row(
              entry,
              Stream.of(
                      Stream.of(description),
                      values(entry, DisclosureItem.Statistic.EXCESS),
                      Stream.of(Cell.EMPTY))
                  .flatMap(cells -> cells)));
    }
  }

  private Object[] row(Entry entry, Stream<?> items) {
    Disclosure figures = entry.figures();
    return Stream.<Stream<?>>of(
            Stream.of(date, "ClearingService", figures.segment().code(), "COP"),
            items,
            Stream.of(
                figures.businessDays(),
                figures.stressed().size(),
                figures.daysWithoutFund(),
                figures.tested().size(),
                entry.staleDays(),
                Cell.percent(entry.proxiedExposure()),
                synthetic ? "SYNTHETIC" : "Supplied"))
        .flatMap(cells -> cells)
        .toArray();
  }

  private static ReportTable table(Section section, String key, Stream<String> heads) {
    return section.table(key).moreHeads(heads.toList()).moreHeads(BASIS).workbookOnly();
  }

  private static Stream<DisclosureItem> items(DisclosureItem.Statistic statistic) {
    return DisclosureItem.ALL.stream().filter(item -> item.statistic() == statistic);
  }

  private static Stream<String> references(DisclosureItem.Statistic statistic) {
    return items(statistic).map(DisclosureItem::reference);
  }

  private static Stream<Cell> values(Entry entry, DisclosureItem.Statistic statistic) {
    return items(statistic).map(item -> item.value().apply(entry.figures()));
  }

  private static Cell text(String text) {
    return Cell.text(Format.TEXT, text);
  }
}
