package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.bulletin.page.Line;
import co.baluarte.internal.input.cell.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads tables from text that has only spaces between its cells. Lines gather until one ends in a
 * figure: they are then a row, after its table's header if they hold one.
 */
final class SpacedTables {
  private static final Pattern ROW_END =
      Pattern.compile("(?i)(.*\\s)?(\\S*\\d ?%|\\d+/\\d+|n/a)\\s*");
  private static final Pattern MATRIX_ROW_END = Pattern.compile("(.*\\s)?(\\d+|-)\\s*");

  private final Section section;
  private final Predicate<String> isGroup;
  private final List<Table> tables;
  private final Notices notices;
  private final List<Line> pending = new ArrayList<>();
  private @Nullable Table table;

  SpacedTables(Section section, Predicate<String> isGroup, List<Table> tables, Notices notices) {
    this.section = section;
    this.isGroup = isGroup;
    this.tables = tables;
    this.notices = notices;
  }

  void add(Line line) {
    pending.add(line);
    List<Field.Mention> mentions = new ArrayList<>(Field.mentionedIn(Article.words(pending)));
    mentions.removeIf(mention -> mention.field().isName());
    boolean startsMatrix =
        mentions.size() == 1
            && mentions.get(0).start() == 0
            && Set.of(Field.CREDIT, Field.PRIORITY).contains(mentions.get(0).field());
    boolean inMatrix = startsMatrix || (mentions.isEmpty() && table != null && table.isMatrix());
    if (ROW_END.matcher(line.text()).matches()
        || (inMatrix && MATRIX_ROW_END.matcher(line.text()).matches())) {
      if (inMatrix) {
        matrixRow(line, startsMatrix ? mentions.get(0).end() : 0);
      } else {
        row(line, mentions);
      }
      pending.clear();
    } else if (line.text().strip().matches(".*[.:][\"”]?")
        && !line.text().strip().matches("(?i).*\\bno\\.")) {
      end();
    }
  }

  /** What has gathered is prose, where a percentage would be a parameter that nothing reads. */
  void end() {
    String words = Article.words(pending);
    boolean understood =
        Phrase.LOAN_CREDIT.isIn(words) && words.indexOf('%') == words.lastIndexOf('%');
    if ((words.contains("%") && !understood) || (table != null && hasNumber(words))) {
      unread(pending);
    }
    pending.clear();
    table = null;
  }

  private void row(Line last, List<Field.Mention> mentions) {
    if (!mentions.isEmpty()) {
      takeHeader(mentions);
    }
    List<String> words = new ArrayList<>(words(Article.words(pending).replace(" %", "%")));
    words.removeIf(Phrase.UNIT::isIn);
    if (table == null || pending.isEmpty()) {
      unread(pending.isEmpty() ? List.of(last) : pending);
      return;
    }
    int figures = table.fields().size() - 1;
    int start = words.size();
    while (start > 0 && words.size() - start < figures && isCell(words.get(start - 1))) {
      start--;
    }
    List<String> cells = new ArrayList<>(words.subList(start, words.size()));
    List<String> label = words.subList(0, start);
    // A list prints its order before the pair's name.
    if (table.fields().get(1) == Field.PRIORITY
        && cells.size() == figures - 1
        && !label.isEmpty()) {
      cells.add(0, label.remove(0));
    }
    cells.add(0, String.join(" ", label));
    table
        .rows()
        .add(
            new Table.Row(
                cells,
                pending.get(0).place(),
                false,
                !label.isEmpty()
                    && !Article.words(pending.subList(0, 1)).startsWith(cells.get(0))));
  }

  private void takeHeader(List<Field.Mention> mentions) {
    int end = mentions.get(mentions.size() - 1).end();
    List<Line> header = new ArrayList<>();
    while (Text.key(Article.words(header)).length() < end) {
      header.add(pending.remove(0));
    }
    if (hasNumber(Article.words(header))) {
      unread(header);
    }
    List<Field> fields =
        Stream.concat(Stream.of(Field.LABEL), mentions.stream().map(Field.Mention::field)).toList();
    start(
        new Table(
            List.of(Article.words(header)), fields, header.get(0).place(), new ArrayList<>()));
  }

  /** Here each blank cell is one more space, so that the row has exactly one cell a column. */
  private void matrixRow(Line last, int cornerLetters) {
    List<String> cells =
        new ArrayList<>(List.of(last.text().replaceFirst(" $", "").split(" ", -1)));
    List<String> names =
        new ArrayList<>(words(Article.words(pending.subList(0, pending.size() - 1))));
    while (!cells.isEmpty() && !cells.get(0).isEmpty() && !isCell(cells.get(0))) {
      names.add(cells.remove(0));
    }
    if (cornerLetters > 0) {
      StringBuilder corner = new StringBuilder();
      while (!names.isEmpty() && Text.key(corner.toString()).length() < cornerLetters) {
        corner.append(names.remove(0)).append(' ');
      }
      List<String> groups = intoGroups(names);
      table = null;
      if (groups.size() > 1) {
        List<String> header = new ArrayList<>(groups.subList(0, groups.size() - 1));
        header.add(0, corner.toString());
        start(Table.headed(header, pending.get(0).place()));
        names = groups.subList(groups.size() - 1, groups.size());
      }
    }
    if (table == null) {
      unread(pending);
    } else {
      cells.add(0, String.join(" ", names));
      table.rows().add(new Table.Row(cells, last.place(), false, false));
    }
  }

  /** Joins pieces like "PF", "CEMA", "RGOS" into names; none unless there is just one way. */
  private List<String> intoGroups(List<String> pieces) {
    List<List<List<String>>> waysUpTo = new ArrayList<>(List.of(List.of(List.of())));
    for (int end = 1; end <= pieces.size(); end++) {
      List<List<String>> ways = new ArrayList<>();
      for (int start = 0; start < end; start++) {
        String name = String.join(" ", pieces.subList(start, end));
        if (!waysUpTo.get(start).isEmpty() && isGroup.test(name)) {
          waysUpTo.get(start).stream()
              .limit(2)
              .forEach(way -> ways.add(Stream.concat(way.stream(), Stream.of(name)).toList()));
        }
      }
      waysUpTo.add(ways);
    }
    List<List<String>> ways = waysUpTo.get(pieces.size());
    return ways.size() == 1 ? ways.get(0) : List.of();
  }

  private void start(Table next) {
    table = next;
    tables.add(next);
  }

  private void unread(List<Line> lines) {
    notices.unread(
        section.at(lines.get(0).place()), new Notices.UnreadLine(), Article.words(lines));
  }

  private static boolean isCell(String word) {
    return Figure.resembles(word)
        || word.equals("-")
        || Phrase.PROPORTIONAL.isIn(word)
        || Phrase.NOT_APPLICABLE.isIn(word);
  }

  private static boolean hasNumber(String text) {
    return words(text).stream().anyMatch(word -> word.matches("\\d+([.,]\\d+)?%?"));
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }
}
