package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.input.file.NamedColumn;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Origin;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that the columns of one kind of input go by, from {@code conf/headers.csv}. */
public final class Headers {
  /** Where a table has two names of one column, that of lower {@code rank} is read. */
  record Match(Column column, int rank, boolean spanish) {
    boolean english() {
      return !spanish && rank >= 0;
    }
  }

  private static final String FILE = "headers.csv";

  private final InputKind<?> kind;
  private final Map<String, Match> matches = new LinkedHashMap<>();

  private Headers(InputKind<?> kind) {
    this.kind = kind;
  }

  /**
   * {@code named} are the user's {@code --column} flags, which come before all, and a data folder's
   * names before the installation's.
   */
  public static Headers load(Conf conf, InputKind<?> kind, List<NamedColumn> named) {
    Diagnosis diagnosis = new Diagnosis();
    Headers headers = new Headers(kind);
    conf.lines(FILE, diagnosis).forEach(line -> headers.add(line, diagnosis));
    Headers own = new Headers(kind);
    conf.ownLines(FILE, List.of("column"), diagnosis).forEach(line -> own.add(line, diagnosis));
    own.matches.forEach((name, match) -> headers.prefer(name, match.column(), -1));
    for (NamedColumn flag : named) {
      Optional<Column> column = Column.named(flag.column(), Origin.NOWHERE, diagnosis);
      column.ifPresent(ours -> headers.prefer(key(flag.header()), ours, -2));
    }
    diagnosis.refuseIfProblems();
    return headers;
  }

  /** A line that names no kinds is for all. */
  private void add(TextTable.Line line, Diagnosis diagnosis) {
    Optional<Column> column = Column.namedOn(line, diagnosis);
    String kinds = line.text("kinds");
    if (column.isPresent()
        && (kinds.isEmpty() || List.of(kinds.split("\\|", -1)).contains(kind.name()))) {
      add(column.get(), line.text("english") + "|" + line.text("names"), false);
      add(column.get(), line.text("spanish"), true);
    }
  }

  /**
   * Only for a column that this kind has. A name of the user's says nothing of the file's language.
   */
  private void prefer(String key, Column column, int rank) {
    if (matches.values().stream().anyMatch(match -> match.column() == column)) {
      matches.put(key, new Match(column, rank, false));
    }
  }

  private void add(Column column, String names, boolean spanish) {
    int rank =
        (int)
            matches.values().stream()
                .filter(match -> match.column() == column && match.spanish() == spanish)
                .count();
    for (String name : names.split("\\|", -1)) {
      if (!key(name).isEmpty()) {
        matches.putIfAbsent(key(name), new Match(column, rank++, spanish));
      }
    }
  }

  InputKind<?> kind() {
    return kind;
  }

  public boolean isKnown(String name) {
    return match(name) != null;
  }

  @Nullable Match match(String name) {
    if (name.length() > 200) {
      return null;
    }
    Match whole = matches.get(key(name));
    return whole != null ? whole : matches.get(key(Text.outsideBrackets(name)));
  }

  @Nullable Column column(String name) {
    Match match = match(name);
    return match == null ? null : match.column();
  }

  /** The column whose name this one is a slip of the fingers away from, of those a table lacks. */
  Optional<Column> mistyped(String name, Set<Column> present) {
    String typed = key(Text.outsideBrackets(name));
    return matches.entrySet().stream()
        .filter(known -> Spelling.isSlipOf(typed, known.getKey()))
        .map(known -> known.getValue().column())
        .filter(column -> column.holds != Column.Holds.NOTHING && !present.contains(column))
        .filter(
            column ->
                (column != Column.BOUGHT && column != Column.SOLD)
                    || !present.contains(Column.QUANTITY))
        .findFirst();
  }

  /** "Tipo de cuenta" and "tipo_cuenta" are one name. */
  static String key(String name) {
    return Text.key(Text.fold(name).replace('_', ' ').replace(" de ", " ").replace(" del ", " "));
  }
}
