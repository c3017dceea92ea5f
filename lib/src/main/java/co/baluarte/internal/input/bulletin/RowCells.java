package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.method.finding.Message;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A row's cells by field, with merged cells filled in. */
final class RowCells {
  record BlankTakesColumn(Field column, String value) implements Message {}

  private RowCells() {}

  /**
   * The cells that say something; nothing if they cannot be set against the header.
   *
   * @param ownRates whether each row must print its own percentages, as a share's does
   */
  static Optional<Map<Field, String>> of(
      Table table, Table.Row row, boolean ownRates, Section section, Notices notices) {
    List<Field> fields = table.fields();
    List<String> printed = new ArrayList<>(row.cells());
    boolean aligned = printed.size() == fields.size();
    List<String> figures =
        IntStream.range(0, printed.size())
            .filter(column -> column >= fields.size() || !fields.get(column).isName())
            .mapToObj(printed::get)
            .filter(cell -> !cell.isEmpty())
            .toList();
    List<Field> rates = fields.stream().filter(Field::isPercentage).toList();
    // Text loses blank cells. A lone percentage is still placed if only one column can take it.
    boolean lone = figures.size() == 1 && figures.get(0).endsWith("%") && rates.size() == 1;
    if (lone && !(aligned && fields.get(printed.indexOf(figures.get(0))) == Field.SPREAD_MINIMUM)) {
      printed = fields.stream().map(field -> field.isPercentage() ? figures.get(0) : "").toList();
    } else if (!aligned) {
      notices.unread(section.at(row.place()), new Notices.UnreadLine(), row.text());
      return Optional.empty();
    }
    Map<Field, String> cells = new EnumMap<>(Field.class);
    for (int column = 0; column < fields.size(); column++) {
      Field field = fields.get(column);
      String text = field.isName() ? "" : printed.get(column);
      boolean mayBeMerged =
          !field.isName()
              && field != Field.PRIORITY
              && !(ownRates && (field.isPercentage() || field == Field.SPREAD_MINIMUM));
      if (text.isEmpty() && mayBeMerged) {
        text = table.onlyText(column).orElse("");
        if (field.isPercentage() && Figure.resembles(text)) {
          notices.remark(section.at(table.place()), new BlankTakesColumn(field, text));
        }
      }
      if (!text.isEmpty() && !Phrase.NOT_APPLICABLE.isIn(text)) {
        cells.put(field, text);
      }
    }
    return Optional.of(cells);
  }
}
