package co.baluarte.internal.input.table;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Origin;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which of a table's columns are read, and sees that none that matters is passed over. */
final class LayoutSearch {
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
    source
        .partitions()
        .forEach(
            (name, value) -> {
              Column column = headers.column(name);
              if (column != null
                  && column.holds != Column.Holds.NOTHING
                  && !columns.containsKey(column)) {
                fixed.put(column, value);
              }
            });
    List<Column> missing = new ArrayList<>(Column.required(headers.kind()));
    List<Layout.Series> series = List.of();
    if (prices) {
      series =
          new PriceShape(heading, headers, vocabulary.aliases(), source, diagnosis)
              .settle(columns, fixed, unknown);
      if (!series.isEmpty()) {
        missing.removeAll(List.of(Column.INSTRUMENT, Column.CLOSE));
      }
      if (columns.containsKey(Column.VOLATILITY)) {
        missing.remove(Column.CLOSE);
      }
    }
    columns.keySet().removeIf(column -> column.holds == Column.Holds.NOTHING);
    if (missing.contains(Column.DATE) && !present().contains(Column.DATE)) {
      dateFromTitle(order);
    }
    missing.removeAll(present());
    if (missing.isEmpty()) {
      checkUnknown();
    } else {
      refuseMissing(missing);
    }
    Layout layout = new Layout(names, heading.end(), columns, fixed, series);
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
          index,
          "Both it and column "
              + (rival + 1)
              + ", "
              + Text.shown(names.get(rival))
              + ", could be the "
              + match.column().code()
              + ".",
          "Remove or rename one of them.");
    } else if (!prices) {
      diagnosis.add(
          Finding.warning(
                  "column_chosen",
                  source.name(),
                  "The %s is read from column \"%s\", not from \"%s\".",
                  "El campo %s se lee de la columna \"%s\", no de \"%s\".",
                  match.column().code(),
                  names.get(match.rank() < rivalRank ? index : rival),
                  names.get(match.rank() < rivalRank ? rival : index))
              .at(origin));
    }
  }

  /** Not where some column holds dates: the rows may then be of many days. */
  private void dateFromTitle(@Nullable DateOrder order) {
    boolean datesWithin =
        unknown.stream()
            .anyMatch(index -> Sample.mostly(Sample.filled(heading.rows(), index), Sample::isDate));
    if (!datesWithin && !headers.kind().equals(InputKind.EVENTS)) {
      source.titles().stream()
          .flatMap(title -> Titles.date(title, order).stream())
          .findFirst()
          .ifPresent(date -> fixed.put(Column.DATE, date.toString()));
    }
  }

  private void refuseMissing(List<Column> missing) {
    if (missing.equals(List.of(Column.INSTRUMENT)) && prices) {
      diagnosis.add(
          origin.problem(
              "",
              "",
              "Neither a column nor the file's name gives the instrument.",
              "Name it, as in --prices ECOPETROL=file.csv, or add a column instrument."));
      return;
    }
    StringBuilder remedy = new StringBuilder();
    for (int index : unknown) {
      headers
          .mistyped(names.get(index), present())
          .filter(missing::contains)
          .ifPresent(
              column ->
                  remedy
                      .append("Is ")
                      .append(Text.shown(names.get(index)))
                      .append(" the ")
                      .append(column.code())
                      .append("? "));
    }
    remedy
        .append("The ")
        .append(headers.kind().name())
        .append(" input needs a header with ")
        .append(codes(Column.required(headers.kind())))
        .append(". Rename the columns, or add your names to conf/headers.csv.");
    diagnosis.add(
        origin.problem(
            "",
            Text.shown(String.join(", ", names)),
            "The header has no column for " + codes(missing) + ".",
            remedy.toString()));
  }

  private void checkUnknown() {
    List<String> ignored = new ArrayList<>();
    for (int index : unknown) {
      List<String> values = Sample.filled(heading.rows(), index);
      Optional<Column> meant =
          headers.mistyped(names.get(index), present()).or(() -> codedColumnOf(values));
      if (meant.isPresent()) {
        refuse(
            index,
            "This column is not known, but it looks like the "
                + meant.get().code()
                + ", which would change the figures.",
            "Name it " + meant.get().code() + ", or remove it.");
      } else if (!values.isEmpty() && !names.get(index).isEmpty()) {
        ignored.add(Text.shown(names.get(index)));
      }
    }
    if (!ignored.isEmpty()) {
      diagnosis.add(
          Finding.note(
                  "columns_ignored",
                  source.name(),
                  "These columns are not known, and are not read: %s.",
                  "Estas columnas no se conocen y no se leen: %s.",
                  String.join(", ", ignored.subList(0, Math.min(10, ignored.size()))))
              .at(origin));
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
        .filter(
            column ->
                !present().contains(column)
                    && values.stream().allMatch(value -> vocabulary.knows(column, value)))
        .findFirst();
  }

  private void checkScale(int index, Column column) {
    String name = names.get(index);
    if (column.isNumber()
        && !Text.outsideBrackets(name).equals(name)
        && SCALED.matcher(Text.fold(name)).find()) {
      refuse(
          index,
          "Its figures are in thousands or millions.",
          "Give them in units, and take the scale out of the header.");
    }
  }

  private void checkRowsAbove(int usedColumns) {
    for (Cells row : heading.above()) {
      List<String> filled = row.texts().stream().filter(text -> !text.isEmpty()).toList();
      boolean figures =
          filled.stream().anyMatch(Sample::isDate)
              || columns.entrySet().stream()
                  .anyMatch(
                      used ->
                          used.getKey().isNumber() && Sample.isNumber(row.text(used.getValue())));
      if (figures
          && filled.size()
              >= Math.max(3, Math.min(usedColumns, Column.required(headers.kind()).size()))
          && row.size() >= names.size()
          && !filled.get(0).endsWith(":")
          && fitsDateColumn(row)) {
        diagnosis.add(
            new Origin(source.name(), row.line())
                .problem(
                    "",
                    Text.shown(String.join(", ", filled)),
                    "It looks like a row of data, but it is above the header on line "
                        + heading.line()
                        + ".",
                    "Move the header to the top."));
      }
    }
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

  private void refuse(int index, String cause, String remedy) {
    diagnosis.add(
        origin.problem(
            names.get(index).isEmpty() ? String.valueOf(index + 1) : Text.shown(names.get(index)),
            "",
            cause,
            remedy));
  }

  private static String codes(List<Column> columns) {
    return columns.stream().map(Column::code).collect(Collectors.joining(", "));
  }
}
