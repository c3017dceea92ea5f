package co.baluarte.internal.report.stress;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.method.fund.DisclosedItem;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.report.stress.DisclosureItem.Statistic;
import co.baluarte.internal.store.record.DoubtCase;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The disclosure in the template's tables, which are the same in either language. */
record DisclosureFiles(
    LocalDate date,
    List<Entry> entries,
    List<DisclosedItem> items,
    boolean synthetic,
    boolean trial,
    List<DoubtCase> doubts) {
  /** A segment's figures, with what a reader must know to rely on them. */
  record Entry(Disclosure figures, List<FundTest> tests, int staleDays) {}

  private static final List<String> BASIS =
      List.of(
          "BusinessDays",
          "DaysStressed",
          "DaysWithoutFund",
          "DaysBacktested",
          "DaysStale",
          "ExposureWithoutHistory",
          "Data",
          "Status",
          "OpenDoubts");

  private static final List<String> OTHER_ITEMS =
      List.of(
          "4.1.1", "4.1.4", "6.1.1", "6.5.1.2", "6.5.1.3", "7.3.1", "7.3.2", "7.3.3", "18.3.1",
          "18.3.2", "18.3.3", "18.4.1", "18.4.2", "18.4.3");

  private static final Map<String, String> HOW_BACKTESTED =
      Map.of("6.5.1.2", "Once a day", "6.5.1.3", "At the close");

  /** Adds the tables to a section, for the workbook, and returns them. */
  List<ReportTable> addTo(Section section) {
    ReportTable aggregate = table(section, "aggregate", references(Statistic.SINGLE));
    ReportTable losses = table(section, "losses", described(references(Statistic.PEAK)));
    ReportTable excesses =
        table(section, "excesses", described(Stream.of("4.4.5", "4.4.9", "ExcessDate")));
    for (Entry entry : entries) {
      row(aggregate, entry, values(entry, Statistic.SINGLE));
      for (Statistic statistic : List.of(Statistic.PEAK, Statistic.MEAN)) {
        row(
            losses,
            entry,
            Stream.concat(Stream.of(statistic.description()), values(entry, statistic)));
      }
      excesses(entry, excesses);
    }
    return List.of(aggregate, losses, excesses, otherItems(section));
  }

  /** A column for each item, and a row for each level and description. */
  private ReportTable otherItems(Section section) {
    ReportTable table =
        section
            .table("items")
            .moreHeads(described(OTHER_ITEMS.stream()).toList())
            .moreHeads(List.of("ExcessDate", "Data", "Status"))
            .workbookOnly();
    Map<List<?>, List<DisclosedItem>> lines =
        items.stream()
            .collect(
                Collectors.groupingBy(
                    item -> Arrays.asList(item.segment(), item.description(), item.excessDate()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<DisclosedItem> line : lines.values()) {
      DisclosedItem first = line.get(0);
      Segment segment = first.segment();
      Map<String, Object> cells = new HashMap<>();
      line.forEach(
          item ->
              cells.put(
                  item.item(),
                  item.item().startsWith("18.")
                      ? Cell.percent(item.value())
                      : Cell.whole(Math.round(item.value()))));
      if (segment != null && first.description().isEmpty()) {
        cells.putAll(HOW_BACKTESTED);
      }

      Stream<?> heading =
          Stream.of(
              date,
              segment == null ? "CCP" : "ClearingService",
              segment == null ? "house" : segment.code(),
              "COP",
              first.description());
      Stream<?> figures = OTHER_ITEMS.stream().map(item -> cells.getOrDefault(item, Cell.EMPTY));
      Stream<?> basis =
          Stream.of(Objects.requireNonNullElse(first.excessDate(), Cell.EMPTY), data(), status());
      table.row(Stream.of(heading, figures, basis).flatMap(part -> part).toArray());
    }
    return table;
  }

  private String data() {
    return synthetic ? "SYNTHETIC" : "Supplied";
  }

  private String status() {
    return trial ? "TRIAL" : doubts.isEmpty() ? "No open doubts" : "PROVISIONAL";
  }

  /** With ISO dates and a decimal point. */
  static String csv(ReportTable table) {
    Wording english = new Wording(Language.EN);
    StringBuilder csv = new StringBuilder(CsvText.line(table.heads())).append("\r\n");
    for (List<Cell> row : table.rows()) {
      csv.append(CsvText.line(row.stream().map(cell -> plain(cell, english)).toList()))
          .append("\r\n");
    }
    return csv.toString();
  }

  private static String plain(Cell cell, Wording english) {
    return switch (cell.format()) {
      case EMPTY -> "";
      case DATE -> cell.date().toString();
      case TEXT, CODE, RATIO -> CsvText.inert(cell.text());
      default -> english.show(cell).replace(",", "");
    };
  }

  /** A row for each day of excess. A day above with one default is also above with two. */
  private void excesses(Entry entry, ReportTable table) {
    String description = Statistic.EXCESS.description();
    List<FundTest> above = entry.tests().stream().filter(day -> day.cover2Excess() > 0).toList();
    for (FundTest day : above) {
      row(table, entry, Stream.of(description, day.cover1Excess(), day.cover2Excess(), day.date()));
    }
    if (above.isEmpty()) {
      List<Cell> none = values(entry, Statistic.EXCESS).toList();
      row(table, entry, Stream.of(description, none.get(0), none.get(1), Cell.EMPTY));
    }
  }

  private void row(ReportTable table, Entry entry, Stream<?> items) {
    Disclosure figures = entry.figures();
    Stream<?> heading = Stream.of(date, "ClearingService", figures.segment().code(), "COP");
    Stream<?> basis =
        Stream.of(
            figures.businessDays(),
            figures.daysStressed(),
            figures.daysWithoutFund(),
            figures.daysBacktested(),
            entry.staleDays(),
            Cell.percent(figures.proxiedExposure()),
            data(),
            status(),
            doubts.stream()
                .map(doubt -> doubt.finding().code())
                .distinct()
                .sorted()
                .collect(Collectors.joining(" ")));
    table.row(Stream.concat(Stream.concat(heading, items), basis).toArray());
  }

  private static Stream<String> described(Stream<String> heads) {
    return Stream.concat(Stream.of("Description"), heads);
  }

  private static ReportTable table(Section section, String key, Stream<String> heads) {
    return section.table(key).moreHeads(heads.toList()).moreHeads(BASIS).workbookOnly();
  }

  private static Stream<DisclosureItem> items(Statistic statistic) {
    return DisclosureItem.ALL.stream().filter(item -> item.statistic() == statistic);
  }

  private static Stream<String> references(Statistic statistic) {
    return items(statistic).map(DisclosureItem::reference);
  }

  private static Stream<Cell> values(Entry entry, Statistic statistic) {
    return items(statistic).map(item -> item.value().apply(entry.figures()));
  }
}
