package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads one section's matrices, tables of pairs and sentences into its list of credits. */
final class CreditTables {
  record PriorityByOrder(String row) implements Message {}

  private static final Pair SAME_SHARE =
      new Pair(new Subject(Product.REPO, "*", ""), new Subject(Product.TTV, "*", ""));

  private final Section section;
  private final CreditList list;
  private final Legs legs;
  private final Notices notices;

  CreditTables(Section section, CreditList list, Legs legs, Notices notices) {
    this.section = section;
    this.list = list;
    this.legs = legs;
    this.notices = notices;
  }

  /**
   * The credit between a repo and a loan of one share is given in words. False if it is not here.
   */
  boolean readSentences() {
    Optional<String> credit = Phrase.LOAN_CREDIT.find(section.words()).map(found -> found.group(1));
    Optional<String> delta = Phrase.LOAN_DELTA.find(section.words()).map(found -> found.group(1));
    Source source = section.source();
    if (credit.isPresent()) {
      DraftFigures row = list.row(SAME_SHARE, source);
      row.read(Field.CREDIT, credit.get(), source, notices);
      row.put(Field.PRIORITY, Figure.of(1), source, notices);
    }
    delta.ifPresent(units -> list.deltas(SAME_SHARE, units + "/" + units, source));
    return credit.isPresent() || delta.isPresent();
  }

  void read(Table table) {
    List<Field> figures = table.fields().stream().filter(field -> !field.isName()).toList();
    if (table.rows().isEmpty()
        || figures.isEmpty()
        || figures.size() > Set.copyOf(figures).size()
        || !Set.of(Field.PRIORITY, Field.DELTA, Field.CREDIT).containsAll(figures)) {
      notices.unread(section.at(table.place()), new FigureTables.UnknownTable(), table.title());
    } else if (table.isMatrix()) {
      matrix(table);
    } else {
      table
          .mended(label -> legs.pair(label, section).isPresent())
          .forEach(row -> listed(table, row));
    }
  }

  private void listed(Table table, Table.Row row) {
    Source source = section.at(row.place());
    Optional<Pair> pair = months(table, row).or(() -> legs.pair(table.label(row), section));
    if (pair.isEmpty()) {
      notices.unread(source, new Notices.UnknownRowName(), row.text());
      return;
    }
    RowCells.of(
            table,
            row,
            pair.get().second().product().isOnShare() || pair.get().first().product().isOnShare(),
            section,
            notices)
        .orElse(Map.of())
        .forEach(
            (field, text) -> {
              DraftFigures figures = list.row(pair.get(), source);
              if (field == Field.DELTA) {
                list.deltas(pair.get(), text, source);
              } else if (field == Field.PRIORITY && Phrase.RESTARTING_ORDER.isIn(table.title())) {
                // Each group of months counts from 1 again, and an edition counts straight on.
                figures.put(field, Figure.of(list.size()), source, notices);
              } else {
                figures.read(field, text, source, notices);
              }
            });
  }

  /** Electricity has a column of months for each of two contracts. */
  private Optional<Pair> months(Table table, Table.Row row) {
    List<Subject> months = new ArrayList<>();
    for (int column = 0; column < Math.min(table.header().size(), row.cells().size()); column++) {
      String header = table.header().get(column);
      String month = row.cells().get(column);
      if (table.fields().get(column) == Field.TERM && month.matches("\\d{1,3}")) {
        legs.only(Text.key(header).substring(Field.mentionedIn(header).get(0).end()))
            .filter(product -> product.family() == Family.POWER)
            .ifPresent(product -> months.add(new Subject(product, "", month)));
      }
    }
    return months.size() == 2
        ? Optional.of(new Pair(months.get(0), months.get(1)))
        : Optional.empty();
  }

  /** Its corner may say "credit" over priorities, so the percent signs tell which it holds. */
  private void matrix(Table table) {
    List<Subject> columns =
        table.header().stream().skip(1).flatMap(name -> legs.leg(name, section).stream()).toList();
    if (columns.size() < table.header().size() - 1) {
      notices.unread(section.at(table.place()), new FigureTables.UnknownTable(), table.title());
      return;
    }
    Field field =
        table.rows().stream().anyMatch(row -> row.text().contains("%"))
            ? Field.CREDIT
            : Field.PRIORITY;
    for (Table.Row row : table.mended(label -> legs.leg(label, section).isPresent())) {
      Optional<Subject> leg = legs.leg(table.label(row), section);
      if (leg.isEmpty()) {
        notices.unread(section.at(row.place()), new Notices.UnknownRowName(), row.text());
      } else {
        matrixRow(row, columns.stream().map(column -> new Pair(leg.get(), column)).toList(), field);
      }
    }
  }

  private void matrixRow(Table.Row row, List<Pair> pairs, Field field) {
    Source source = section.at(row.place());
    List<String> cells = row.cells().subList(1, row.cells().size());
    if (cells.size() != pairs.size()) {
      if (field != Field.PRIORITY || !settleByOrder(cells, pairs, source)) {
        notices.unread(source, new Notices.UnreadLine(), row.text());
      }
      return;
    }
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      if (cell.matches("[-–—]")) {
        list.dash(pairs.get(column));
      } else if (!cell.isEmpty()) {
        list.row(pairs.get(column), source).read(field, cell, source, notices);
      }
    }
  }

  /** A row that lost blank cells can be placed if it has exactly one priority for each credit. */
  private boolean settleByOrder(List<String> cells, List<Pair> pairs, Source source) {
    List<Optional<Figure>> priorities =
        cells.stream()
            .filter(cell -> !cell.matches("[-–—]?"))
            .map(cell -> Figure.read(cell, Field.PRIORITY))
            .toList();
    List<Pair> credited = pairs.stream().filter(list::hasCredit).toList();
    if (priorities.size() != credited.size()
        || !priorities.stream().allMatch(Optional::isPresent)) {
      return false;
    }
    for (int at = 0; at < credited.size(); at++) {
      Pair pair = credited.get(at);
      list.row(pair, source)
          .settle(
              Field.PRIORITY,
              priorities.get(at).orElseThrow(),
              source,
              new PriorityByOrder(pair.first().toString()),
              notices);
    }
    return true;
  }
}
