package co.baluarte.internal.input.table;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Origin;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which of a table's columns are read, and sees that none that matters is passed over. */
final class LayoutSearch {
  record ColumnsIgnored(List<String> columns) implements Note {}

  record ColumnChosen(String column, String read, String other) implements Warning {}

  record RowAboveHeader(long headerLine) implements Refusal {}

  record ScaledColumn() implements Refusal {}

  record MistypedColumn(String column) implements Refusal {}

  record MissingColumns(
      List<String> missing, List<Message> hint, String kind, List<String> required)
      implements Refusal {}

  record IsItTheColumn(String name, String column) implements Message {}

  record NoInstrument() implements Refusal {}

  record DateInNameWillDo() implements Message {}

  record MonthlyData() implements Refusal {}

  record TwoColumnsFit(int number, String name, String column) implements Refusal {}

  private static final Pattern SCALED =
      Pattern.compile("\\b(miles|millones|thousands?|millions?|mm|000s?)\\b");
  private static final List<Column> CODED =
      List.of(Column.SIDE, Column.ACCOUNT_TYPE, Column.MARKET);

  private final Heading heading;
  private final Headers headers;
  private final Vocabulary vocabulary;
  private final TableSource source;
  private final Diagnosis diagnosis;
  private final Origin origin;
  private final List<String> names;
  private final boolean prices;
  private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
  private final Map<Column, String> fixed = new EnumMap<>(Column.class);
  private final List<Integer> unknown = new ArrayList<>();

  LayoutSearch(
      Heading heading,
      Headers headers,
      Vocabulary vocabulary,
      TableSource source,
      Diagnosis diagnosis) {
    this.heading = heading;
    this.headers = headers;
    this.vocabulary = vocabulary;
    this.source = source;
    this.diagnosis = diagnosis;
    origin = new Origin(source.name(), heading.line());
    names = heading.names();
    prices = headers.kind().equals(InputKind.PRICES);
  }

  /** The layout, which can be used only if no problem was added. */
  Layout layout(@Nullable DateOrder order) {
    for (int index = 0; index < names.size(); index++) {
      place(index);
    }
    for (Map.Entry<String, String> partition : source.partitions().entrySet()) {
      Column column = headers.column(partition.getKey());
      if (column != null && column.holds != Column.Holds.NOTHING && !columns.containsKey(column)) {
        fixed.put(column, partition.getValue());
      }
    }
    List<Column> missing = new ArrayList<>(Column.required(headers.kind()));
    List<Layout.Series> series = List.of();
    if (prices) {
      series =
          new PriceShape(heading, headers, vocabulary, source, diagnosis)
              .settle(columns, fixed, unknown);
      if (!series.isEmpty()) {
        missing.removeAll(List.of(Column.INSTRUMENT, Column.CLOSE));
      }
      if (columns.containsKey(Column.VOLATILITY)) {
        missing.remove(Column.CLOSE);
      }
    }
    if (columns.containsKey(Column.DIVIDEND)) {
      missing.remove(Column.FACTOR);
    }
    List<Layout.Rates> rates = List.of();
    boolean perCent = false;
    if (headers.kind().equals(InputKind.CURVES)) {
      CurveShape shape = new CurveShape(heading, source, diagnosis);
      rates = shape.settle(columns, fixed, unknown);
      perCent = shape.isPerCent(columns);
      if (!rates.isEmpty()) {
        missing.retainAll(List.of(Column.DATE));
      }
    }
    if (columns.containsKey(Column.QUANTITY)) {
      Stream.of(Column.BOUGHT, Column.SOLD)
          .map(columns::remove)
          .filter(Objects::nonNull)
          .forEach(unknown::add);
    } else if (columns.keySet().containsAll(List.of(Column.BOUGHT, Column.SOLD))) {
      missing.remove(Column.QUANTITY);
    }
    columns.keySet().removeIf(column -> column.holds == Column.Holds.NOTHING);
    if (missing.contains(Column.DATE) && !present().contains(Column.DATE)) {
      dateFromTitle(order);
    }
    missing.removeAll(present());
    if (missing.isEmpty()) {
      checkUnknown();
    } else if (!diagnosis.hasProblems()) {
      refuseMissing(missing);
    }
    checkDaily();
    Layout layout = new Layout(names, heading.end(), columns, fixed, series, rates, perCent);
    layout.used().forEach(this::checkScale);
    checkRowsAbove(layout.used().size());
    return layout;
  }

  private void place(int index) {
    Headers.Match match = headers.match(names.get(index));
    if (match == null) {
      unknown.add(index);
      return;
    }
    Integer rival = columns.putIfAbsent(match.column(), index);
    if (rival == null || match.column().holds == Column.Holds.NOTHING) {
      return;
    }
    int rivalRank = requireNonNull(headers.match(names.get(rival))).rank();
    if (match.rank() < rivalRank) {
      columns.put(match.column(), index);
    }
    if (match.rank() == rivalRank && heading.ticker(index).equals(heading.ticker(rival))) {
      refuse(
          index, new TwoColumnsFit(rival + 1, Text.shown(names.get(rival)), match.column().code()));
    } else if (!prices) {
      String read = names.get(match.rank() < rivalRank ? index : rival);
      String other = names.get(match.rank() < rivalRank ? rival : index);
      diagnosis.add(new ColumnChosen(match.column().code(), read, other).about(origin));
    }
  }

  /** Not where some column holds dates: the rows may then be of many days. */
  private boolean takesDateFromTitle() {
    return !headers.kind().equals(InputKind.EVENTS)
        && unknown.stream()
            .noneMatch(
                index -> Sample.mostly(Sample.filled(heading.rows(), index), Sample::isDate));
  }

  /** Monthly figures would be refused on every line, for one cause. */
  private void checkDaily() {
    Integer index = columns.get(Column.DATE);
    List<String> dates = index == null ? List.of() : Sample.filled(heading.rows(), index);
    if (Sample.mostly(dates, DateText::isMonth)) {
      diagnosis.add(
          new MonthlyData()
              .at(origin, Text.shown(names.get(requireNonNull(index))), Text.shown(dates.get(0))));
    }
  }

  private void dateFromTitle(@Nullable DateOrder order) {
    if (takesDateFromTitle()) {
      source.titles().stream()
          .flatMap(title -> Titles.date(title, order).stream())
          .findFirst()
          .ifPresent(date -> fixed.put(Column.DATE, date.toString()));
    }
  }

  private void refuseMissing(List<Column> missing) {
    if (missing.equals(List.of(Column.INSTRUMENT)) && prices) {
      diagnosis.add(new NoInstrument().at(origin));
      return;
    }
    List<Message> hint = new ArrayList<>();
    for (int index : unknown) {
      String name = names.get(index);
      headers
          .mistyped(name, present())
          .filter(missing::contains)
          .ifPresent(column -> hint.add(new IsItTheColumn(Text.shown(name), column.code())));
    }
    if (missing.contains(Column.DATE) && takesDateFromTitle()) {
      hint.add(new DateInNameWillDo());
    }
    List<String> required = codes(Column.required(headers.kind()));
    Refusal refusal = new MissingColumns(codes(missing), hint, headers.kind().name(), required);
    diagnosis.add(refusal.at(origin, "", Text.shown(String.join(", ", names))));
  }

  private void checkUnknown() {
    List<String> ignored = new ArrayList<>();
    for (int index : unknown) {
      List<String> values = Sample.filled(heading.rows(), index);
      Optional<Column> meant =
          headers.mistyped(names.get(index), present()).or(() -> codedColumnOf(values));
      if (meant.isPresent()) {
        refuse(index, new MistypedColumn(meant.get().code()));
      } else if (!values.isEmpty() && !names.get(index).isEmpty()) {
        ignored.add(Text.shown(names.get(index)));
      }
    }
    if (!ignored.isEmpty()) {
      diagnosis.add(new ColumnsIgnored(ignored.stream().limit(10).toList()).about(origin));
    }
  }

  /**
   * The optional column of positions whose words these are. One lone letter, like a desk's "B",
   * proves nothing.
   */
  private Optional<Column> codedColumnOf(List<String> values) {
    if (!headers.kind().equals(InputKind.POSITIONS)
        || (values.stream().distinct().count() < 2
            && values.stream().allMatch(value -> value.length() < 2))) {
      return Optional.empty();
    }
    return CODED.stream()
        .filter(column -> !present().contains(column))
        .filter(column -> values.stream().allMatch(value -> vocabulary.knows(column, value)))
        .findFirst();
  }

  private void checkScale(int index, Column column) {
    String name = names.get(index);
    if (column.isNumber()
        && !Text.outsideBrackets(name).equals(name)
        && SCALED.matcher(Text.fold(name)).find()) {
      refuse(index, new ScaledColumn());
    }
  }

  private void checkRowsAbove(int usedColumns) {
    int least = Math.max(3, Math.min(usedColumns, Column.required(headers.kind()).size()));
    for (Cells row : heading.above()) {
      List<String> filled = row.texts().stream().filter(text -> !text.isEmpty()).toList();
      if ((filled.stream().anyMatch(Sample::isDate) || holdsFigure(row))
          && filled.size() >= least
          && row.size() >= names.size()
          && !filled.get(0).endsWith(":")
          && fitsDateColumn(row)) {
        Origin line = new Origin(source.name(), row.line());
        diagnosis.add(
            new RowAboveHeader(heading.line()).at(line, "", Text.shown(String.join(", ", filled))));
      }
    }
  }

  private boolean holdsFigure(Cells row) {
    return columns.entrySet().stream()
        .anyMatch(used -> used.getKey().isNumber() && Sample.isNumber(row.text(used.getValue())));
  }

  private boolean fitsDateColumn(Cells row) {
    Integer index = columns.getOrDefault(Column.EXPIRY, columns.get(Column.DATE));
    return index == null || DateText.of(row.text(index)).isDate();
  }

  private Set<Column> present() {
    Set<Column> present = EnumSet.noneOf(Column.class);
    present.addAll(columns.keySet());
    present.addAll(fixed.keySet());
    if (prices) {
      present.add(Column.ADJUSTED_CLOSE);
    }
    return present;
  }

  private void refuse(int index, Refusal refusal) {
    String name =
        names.get(index).isEmpty() ? String.valueOf(index + 1) : Text.shown(names.get(index));
    diagnosis.add(refusal.at(origin, name, ""));
  }

  private static List<String> codes(List<Column> columns) {
    return columns.stream().map(Column::code).toList();
  }
}
