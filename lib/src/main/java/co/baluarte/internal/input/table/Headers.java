package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** The names that the columns of one kind of input go by, from {@code conf/headers.csv}. */
public final class Headers {
  /** Where a table has two names of one column, that of lower {@code rank} is read. */
  record Match(Column column, int rank, boolean spanish) {
    boolean english() {
      return !spanish;
    }
  }

  private final InputKind<?> kind;
  private final Map<String, Match> matches = new LinkedHashMap<>();

  private Headers(InputKind<?> kind) {
    this.kind = kind;
  }

  public static Headers load(Conf conf, InputKind<?> kind) {
    Diagnosis diagnosis = new Diagnosis();
    Headers headers = new Headers(kind);
    for (TextTable.Line line : TextTable.read(conf.path("headers.csv"), diagnosis).lines()) {
      Optional<Column> column = Column.namedOn(line, diagnosis);
      if (column.isPresent()
          && List.of(line.text("kinds").split("\\|", -1)).contains(kind.name())) {
        headers.add(column.get(), line.text("english"), false);
        headers.add(column.get(), line.text("spanish"), true);
      }
    }
    diagnosis.refuseIfProblems();
    return headers;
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
        .filter(known -> isNear(typed, known.getKey()))
        .map(known -> known.getValue().column())
        .filter(column -> column.holds != Column.Holds.NOTHING && !present.contains(column))
        .findFirst();
  }

  private static boolean isNear(String typed, String known) {
    if (known.length() < 5 || Math.abs(typed.length() - known.length()) > 2) {
      return false;
    }
    boolean shuffled =
        Arrays.equals(typed.chars().sorted().toArray(), known.chars().sorted().toArray());
    return shuffled || new LevenshteinDistance(known.length() < 9 ? 1 : 2).apply(typed, known) >= 0;
  }

  /** "Tipo de cuenta" and "tipo_cuenta" are one name. */
  private static String key(String name) {
    return Text.key(Text.fold(name).replace('_', ' ').replace(" de ", " ").replace(" del ", " "));
  }
}
