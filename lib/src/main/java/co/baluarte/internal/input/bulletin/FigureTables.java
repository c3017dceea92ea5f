package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Reads the tables of margin or of stress parameters into a sheet. */
final class FigureTables {
  record UnknownTable() implements Message {}

  record ShareWithoutFuture(String share) implements Message {}

  private final Sheet sheet;
  private final RuleTable kind;
  private final Shares shares;
  private final Predicate<Subject> isMargined;
  private final Notices notices;

  /**
   * @param isMargined tells which contract a share has, where one table serves two products
   */
  FigureTables(
      Sheet sheet, RuleTable kind, Shares shares, Predicate<Subject> isMargined, Notices notices) {
    this.sheet = sheet;
    this.kind = kind;
    this.shares = shares;
    this.isMargined = isMargined;
    this.notices = notices;
  }

  void read(Section section, Table table, Segment segment) {
    List<Product> byTitle =
        switch (segment) {
          case DERIVATIVES -> List.of();
          case EQUITIES -> ProductNames.inHeading(table.title(), segment);
        };
    List<Product> products =
        byTitle.isEmpty() ? ProductNames.inHeading(section.heading(), segment) : byTitle;
    List<Field> figures = table.fields().stream().filter(field -> !field.isName()).toList();
    if (Set.of(Field.FROM, Field.TO).containsAll(figures)
        && (products.contains(Product.TES_SPECIFIC) || table.rows().isEmpty())
        && table.rows().stream().noneMatch(row -> row.text().contains("%"))) {
      // The scale of durations alone, which the table of parameters repeats.
      return;
    }
    boolean fits =
        figures.stream()
                .allMatch(field -> field == Field.KIND || kind.columns().contains(field.code()))
            && !figures.isEmpty()
            && figures.size() == Set.copyOf(figures).size()
            && switch (segment) {
              case DERIVATIVES -> true;
              case EQUITIES -> products.size() == 1;
            };
    if (products.isEmpty() || !fits || table.rows().isEmpty()) {
      notices.unread(
          section.at(table.place()), new UnknownTable(), section.heading() + " " + table.title());
      return;
    }
    for (Table.Row row : table.mended(label -> !subjects(label, products).isEmpty())) {
      read(section, table, row, products);
    }
  }

  private void read(Section section, Table table, Table.Row row, List<Product> products) {
    Source source = section.at(row.place());
    List<Subject> subjects = subjects(table.label(row), products);
    if (subjects.isEmpty()) {
      notices.unread(source, new Notices.UnknownRowName(), row.text());
      return;
    }
    if (subjects.size() > 1) {
      String share = subjects.get(0).underlying();
      subjects = subjects.stream().filter(isMargined).toList();
      if (subjects.isEmpty()) {
        notices.remark(source, new ShareWithoutFuture(share));
      }
    }
    Map<Field, String> cells =
        RowCells.of(table, row, products.get(0).isOnShare(), section, notices).orElse(Map.of());
    for (Subject subject : subjects) {
      cells.forEach(
          (field, text) -> {
            if (field != Field.KIND) {
              sheet.row(subject, source).read(field, text, source, notices);
            } else if (!Phrase.PROPORTIONAL.isIn(Text.key(text))) {
              notices.unread(source, new Notices.UnreadFigure(field, Text.shown(text)), row.text());
            }
          });
    }
    if (cells.isEmpty() && !row.hasFigures()) {
      notices.unread(source, new Notices.UnreadLine(), row.text());
    }
  }

  private List<Subject> subjects(String label, List<Product> products) {
    return products.stream()
        .flatMap(product -> Subject.named(label, product, shares).stream())
        .toList();
  }
}
