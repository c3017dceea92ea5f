package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gathers a section's lines into tables, and reports each line with a figure that is in none. */
final class SectionTables {
  private final Section section;
  private final Notices notices;
  private final List<Table> tables = new ArrayList<>();
  private boolean open;

  private SectionTables(Section section, Notices notices) {
    this.section = section;
    this.notices = notices;
  }

  /**
   * @param isGroup tells the names by which a matrix may head its columns
   */
  static List<Table> of(Section section, Predicate<String> isGroup, Notices notices) {
    SectionTables reader = new SectionTables(section, notices);
    SpacedTables spaced = new SpacedTables(section, isGroup, reader.tables, notices);
    for (Line line : section.body()) {
      if (line instanceof Line.Cells cells) {
        spaced.end();
        reader.add(cells);
      } else if (line instanceof Line.Obscured obscured) {
        notices.unread(section.at(line.place()), obscured.why(), line.text());
      } else if (!line.text().isBlank()) {
        reader.open = false;
        spaced.add(line);
      }
    }
    spaced.end();
    return reader.tables;
  }

  private void add(Line.Cells line) {
    Table.Row row = new Table.Row(line.cells(), line.place(), line.afterBreak(), false);
    Table headed = Table.headed(line.cells(), line.place());
    int last = tables.size() - 1;
    if (row.hasFigures()) {
      if (open) {
        if (lacksCorner(tables.get(last), line)) {
          Table narrow = tables.get(last);
          tables.set(
              last,
              Table.headed(
                  Stream.concat(Stream.of(""), narrow.header().stream()).toList(), narrow.place()));
        }
        tables.get(last).rows().add(row);
      } else {
        notices.unread(section.at(line.place()), new Notices.UnreadLine(), row.text());
      }
    } else if (open && isRestOfHeader(tables.get(last), headed, line)) {
      Table cut = tables.get(last);
      tables.set(last, Table.headed(Table.joined(cut.header(), line.cells()), cut.place()));
    } else if (!open || headed.fields().stream().anyMatch(field -> !field.isName())) {
      tables.add(headed);
      open = true;
    } else {
      tables.get(last).rows().add(row);
    }
  }

  private static boolean isRestOfHeader(Table table, Table next, Line.Cells line) {
    return line.afterBreak()
        && table.rows().isEmpty()
        && table.header().size() == next.header().size()
        && !table.header().equals(next.header());
  }

  /** A header alone at the foot of a page does not show its blank corner, which has no borders. */
  private static boolean lacksCorner(Table table, Line.Cells first) {
    return first.afterBreak()
        && table.rows().isEmpty()
        && first.cells().size() == table.header().size() + 1
        && !Figure.resembles(first.cells().get(0));
  }
}
