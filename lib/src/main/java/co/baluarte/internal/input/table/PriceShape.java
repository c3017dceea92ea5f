package co.baluarte.internal.input.table;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Origin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Tells a long price table from a wide one and from one instrument's file, and names the
 * instruments.
 */
record PriceShape(
    Heading heading,
    Headers headers,
    Vocabulary vocabulary,
    TableSource source,
    Diagnosis diagnosis) {
  record InstrumentFromName(String instrument) implements Note {}

  @Code("adjusted_closes")
  record AutoAdjustedCloses() implements Warning {}

  @Code("adjusted_closes")
  record OnlyAdjustedCloses(String column) implements Warning {}

  record NamesItsOwnInstruments() implements Refusal {}

  record UnnamedFigures() implements Refusal {}

  @Code("instrument_from_name")
  record InstrumentsFromColumns(int columns, List<String> instruments) implements Note {}

  record NumberedColumns() implements Refusal {}

  @Code("instrument_from_name")
  record KnownTickerChosen(String instrument, String name) implements Warning {}

  /**
   * Completes the columns and fixed values, takes what it uses out of {@code unknown}, and gives a
   * wide table's series.
   */
  List<Layout.Series> settle(
      Map<Column, Integer> columns, Map<Column, String> fixed, List<Integer> unknown) {
    if (!columns.containsKey(Column.DATE) && !fixed.containsKey(Column.DATE) && startsWithDates()) {
      columns.values().remove(0);
      unknown.remove(Integer.valueOf(0));
      columns.put(Column.DATE, 0);
    }
    Integer adjusted = columns.remove(Column.ADJUSTED_CLOSE);
    if (adjusted != null && columns.putIfAbsent(Column.CLOSE, adjusted) == null) {
      diagnosis.add(new OnlyAdjustedCloses(heading.names().get(adjusted)).about(origin()));
    }
    closeByItsWords(columns, unknown);
    if (adjusted == null
        && heading.names().stream().anyMatch(name -> Text.key(name).equals("stocksplits"))) {
      diagnosis.add(new AutoAdjustedCloses().about(origin()));
    }
    if (columns.containsKey(Column.INSTRUMENT) || fixed.containsKey(Column.INSTRUMENT)) {
      if (!source.instrument().isEmpty()) {
        refuseGivenName();
      }
      return List.of();
    }
    List<Layout.Series> series =
        heading.tickers().isEmpty() ? wide(columns, unknown) : byTickerRow(columns);
    if (series.isEmpty()) {
      nameFromOutside().ifPresent(instrument -> fixed.put(Column.INSTRUMENT, instrument));
      return series;
    }
    if (source.instrument().isEmpty()) {
      Optional<KnownTicker> known =
          isOneGuess(series, columns, unknown) ? knownTicker() : Optional.empty();
      if (known.isPresent()) {
        return List.of(new Layout.Series(chosen(known.get()), series.get(0).close(), -1));
      }
      noteGuesses(series);
      return series;
    }
    if (series.size() > 1) {
      refuseGivenName();
    }
    return List.of(
        new Layout.Series(
            aliases().ticker(source.instrument()), series.get(0).close(), series.get(0).volume()));
  }

  /**
   * The one column that is named only as a close, or by a number, is the close, and no instrument.
   */
  private void closeByItsWords(Map<Column, Integer> columns, List<Integer> unknown) {
    if (columns.containsKey(Column.CLOSE)) {
      return;
    }
    Map<ColumnSense, List<Integer>> figures =
        unknown.stream().filter(this::holdsFigures).collect(Collectors.groupingBy(this::sense));
    List<Integer> numbered = figures.getOrDefault(ColumnSense.NUMBER, List.of());
    List<Integer> closes = figures.getOrDefault(ColumnSense.CLOSE, numbered);
    if (numbered.size() > 1) {
      diagnosis.add(new NumberedColumns().at(origin(), heading.names().get(numbered.get(0)), ""));
    } else if (closes.size() == 1
        && (columns.containsKey(Column.INSTRUMENT)
            || !figures.containsKey(ColumnSense.NAME)
            || (figures.containsKey(ColumnSense.CLOSE)
                && areDetails(figures.getOrDefault(ColumnSense.NAME, List.of()))))) {
      columns.put(Column.CLOSE, closes.get(0));
      unknown.remove(closes.get(0));
    }
  }

  /** Beside the close of a known share, columns named by ordinary words are its other figures. */
  private boolean areDetails(List<Integer> columns) {
    return knownTicker().isPresent()
        && columns.stream()
            .allMatch(index -> KnownTicker.isGuess(heading.names().get(index), aliases()));
  }

  /** Whether the only figures that can be closes are in one column, named by ordinary words. */
  private boolean isOneGuess(
      List<Layout.Series> series, Map<Column, Integer> columns, List<Integer> unknown) {
    if (series.size() > 1
        || !heading.tickers().isEmpty()
        || aliases().find(series.get(0).instrument()).isPresent()
        || unknown.stream().anyMatch(index -> sense(index) == ColumnSense.CLOSE)) {
      return false;
    }
    String name = heading.names().get(series.get(0).close());
    // Capitals mark no ticker in a header that is all capitals.
    boolean capitals =
        StringUtils.isAllUpperCase(heading.names().get(requireNonNull(columns.get(Column.DATE))));
    return KnownTicker.isGuess(capitals ? Text.fold(name) : name, aliases());
  }

  private Optional<KnownTicker> knownTicker() {
    return KnownTicker.of(source, aliases());
  }

  private String chosen(KnownTicker known) {
    diagnosis.add(new KnownTickerChosen(known.ticker(), Text.shown(known.name())).about(origin()));
    return known.ticker();
  }

  private ColumnSense sense(int index) {
    return ColumnSense.of(heading.names().get(index), vocabulary);
  }

  private boolean holdsFigures(int index) {
    String name = heading.names().get(index);
    return !name.isEmpty()
        && !Text.key(name).startsWith("unnamed")
        && Sample.filled(heading.rows(), index).stream().anyMatch(Sample::isNumber);
  }

  private void noteGuesses(List<Layout.Series> series) {
    List<String> guessed =
        series.stream()
            .map(Layout.Series::instrument)
            .filter(name -> aliases().find(name).isEmpty())
            .map(Text::shown)
            .toList();
    if (!guessed.isEmpty() && heading.tickers().isEmpty()) {
      diagnosis.add(
          new InstrumentsFromColumns(guessed.size(), guessed.stream().limit(10).toList())
              .about(origin()));
    }
  }

  private Aliases aliases() {
    return vocabulary.aliases();
  }

  /**
   * A pandas index has no name, or that of the header's first line. A named column of dates may be
   * an expiry.
   */
  private boolean startsWithDates() {
    if (heading.names().isEmpty()) {
      return false;
    }
    String name = heading.names().get(0);
    return (Text.key(name).isEmpty()
            || Text.key(name).startsWith("unnamed")
            || headers.isKnown(name)
            || Text.key(name).matches("(date|fecha)s?|observationdate|time"))
        && Sample.mostly(Sample.filled(heading.rows(), 0), Sample::isDate);
  }

  /**
   * A change beside a series says nothing of the table's shape. An open or a high says that it is
   * of one instrument.
   */
  private boolean hasOnlyDatesAndLabels(Map<Column, Integer> columns) {
    return columns.entrySet().stream()
        .allMatch(
            column ->
                Set.of(Column.DATE, Column.VALID_TO, Column.LABEL).contains(column.getKey())
                    || (column.getKey() == Column.QUOTE_DETAIL
                        && heading.names().stream()
                            .filter(name -> headers.column(name) == Column.QUOTE_DETAIL)
                            .allMatch(name -> name.contains("%"))));
  }

  private List<Layout.Series> wide(Map<Column, Integer> columns, List<Integer> unknown) {
    if (!columns.containsKey(Column.DATE) || !hasOnlyDatesAndLabels(columns)) {
      return List.of();
    }
    List<Layout.Series> series = new ArrayList<>();
    for (int index : unknown.stream().filter(any -> sense(any) == ColumnSense.NAME).toList()) {
      String name = heading.names().get(index);
      List<String> values = Sample.filled(heading.rows(), index);
      boolean numbers =
          values.isEmpty()
              || values.stream()
                  .anyMatch(value -> Sample.isNumber(value) || RecordCells.isNoQuote(value));
      if (aliases().find(name).isEmpty()
          && headers.mistyped(name, columns.keySet()).isPresent()
          && unknown.size() <= 3) {
        return List.of();
      }
      if (!name.isEmpty()
          && !Text.key(name).startsWith("unnamed")
          && (numbers || aliases().find(name).isPresent())) {
        series.add(new Layout.Series(Titles.instrumentOfColumn(name, aliases()), index, -1));
      } else if (numbers && !values.isEmpty() && index > requireNonNull(columns.get(Column.DATE))) {
        diagnosis.add(new UnnamedFigures().at(origin(), String.valueOf(index + 1), ""));
      }
    }
    unknown.removeAll(series.stream().map(Layout.Series::close).collect(Collectors.toSet()));
    return series;
  }

  private List<Layout.Series> byTickerRow(Map<Column, Integer> columns) {
    Map<String, Integer> closes = byTicker(columns.remove(Column.CLOSE));
    Map<String, Integer> volumes = byTicker(columns.remove(Column.VOLUME));
    if (heading.names().stream().noneMatch(name -> headers.column(name) == Column.ADJUSTED_CLOSE)) {
      diagnosis.add(new AutoAdjustedCloses().about(origin()));
    }
    List<Layout.Series> series = new ArrayList<>();
    closes.forEach(
        (name, close) ->
            series.add(
                new Layout.Series(aliases().ticker(name), close, volumes.getOrDefault(name, -1))));
    return List.copyOf(series);
  }

  /** The columns that have the same name as one, by their ticker. */
  private Map<String, Integer> byTicker(@Nullable Integer model) {
    Map<String, Integer> found = new LinkedHashMap<>();
    for (int index = 0; model != null && index < heading.names().size(); index++) {
      if (heading.names().get(index).equals(heading.names().get(model))) {
        found.put(heading.ticker(index), index);
      }
    }
    return found;
  }

  private Optional<String> nameFromOutside() {
    if (!source.instrument().isEmpty()) {
      return Optional.of(aliases().ticker(source.instrument()));
    }
    Optional<String> named =
        source.titles().stream()
            .flatMap(title -> Titles.instrumentOfFile(title, aliases()).stream())
            .findFirst()
            .or(() -> aliases().find(source.folder()));
    Optional<KnownTicker> known =
        named.flatMap(aliases()::find).isPresent() ? Optional.empty() : knownTicker();
    if (known.isPresent()) {
      return Optional.of(chosen(known.get()));
    }
    named
        .filter(instrument -> aliases().find(instrument).isEmpty())
        .ifPresent(instrument -> diagnosis.add(new InstrumentFromName(instrument).about(origin())));
    return named;
  }

  private void refuseGivenName() {
    diagnosis.add(new NamesItsOwnInstruments().at(origin(), "", source.instrument()));
  }

  private Origin origin() {
    return new Origin(source.name(), heading.line());
  }
}
