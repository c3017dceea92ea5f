package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table of a bulletin, across however many pages. */
record Table(List<String> header, List<Field> fields, Place place, List<Row> rows) {
  /**
   * @param afterBreak whether a page may have ended just before it
   * @param wrapped whether its name was pieced together from lines of text, with no borders to show
   *     that they belong together
   */
  record Row(List<String> cells, Place place, boolean afterBreak, boolean wrapped) {
    boolean hasFigures() {
      return cells.stream().anyMatch(Figure::resembles);
    }

    String text() {
      return cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(" | "));
    }
  }

  /** A header that names no field, or two, leaves its column as part of the rows' names. */
  static Table headed(List<String> header, Place place) {
    List<Field> fields = new ArrayList<>();
    for (String cell : header) {
      List<Field.Mention> mentions = Field.mentionedIn(cell);
      fields.add(mentions.size() == 1 ? mentions.get(0).field() : Field.LABEL);
    }
    return new Table(header, fields, place, new ArrayList<>());
  }

  /** Whether its rows and its columns both name groups. */
  boolean isMatrix() {
    return (fields.get(0) == Field.CREDIT || fields.get(0) == Field.PRIORITY)
        && fields.stream().skip(1).allMatch(Field::isName);
  }

  String title() {
    return String.join(" ", header);
  }

  String label(Row row) {
    if (isMatrix()) {
      return row.cells.get(0);
    }
    return IntStream.range(0, Math.min(fields.size(), row.cells.size()))
        .filter(column -> fields.get(column).isName())
        .mapToObj(row.cells::get)
        .collect(Collectors.joining(" "))
        .strip();
  }

  /** Its rows, with those that a page's end cut in two put together, if they then make sense. */
  List<Row> mended(Predicate<String> isName) {
    List<Row> mended = new ArrayList<>();
    for (Row row : rows) {
      int last = mended.size() - 1;
      if (last >= 0
          && row.afterBreak
          && !row.hasFigures()
          && row.cells.size() == mended.get(last).cells.size()) {
        Row above = mended.get(last);
        Row whole = new Row(joined(above.cells, row.cells), above.place, false, above.wrapped);
        if (isName.test(label(whole))) {
          mended.set(last, whole);
          continue;
        }
      }
      mended.add(row);
    }
    return mended;
  }

  /**
   * The one text that a column has, if it has just one. That is how a merged cell looks in a text,
   * and on the next page of a PDF.
   */
  Optional<String> onlyText(int column) {
    List<String> texts =
        rows.stream()
            .filter(row -> row.cells.size() == fields.size())
            .map(row -> row.cells.get(column))
            .filter(
                cell ->
                    !cell.isEmpty() && (fields.get(column).isPercentage() || !cell.endsWith("%")))
            .distinct()
            .toList();
    return texts.size() == 1 ? Optional.of(texts.get(0)) : Optional.empty();
  }

  static List<String> joined(List<String> above, List<String> below) {
    return IntStream.range(0, above.size())
        .mapToObj(column -> (above.get(column) + " " + below.get(column)).strip())
        .toList();
  }
}
