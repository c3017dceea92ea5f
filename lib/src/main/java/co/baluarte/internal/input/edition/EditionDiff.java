package co.baluarte.internal.input.edition;

import co.baluarte.internal.method.finding.Diagnosis;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What changed between two editions, cell by cell. */
public final class EditionDiff {
  /** One changed cell; or, with "(row)" as its column, a row that only one edition has. */
  public record Change(RuleTable table, String row, String column, String before, String after) {}

  private EditionDiff() {}

  public static List<Change> between(EditionFolder before, EditionFolder after) {
    List<Change> changes = new ArrayList<>();
    Diagnosis diagnosis = new Diagnosis();
    for (RuleTable table : EnumSet.complementOf(EnumSet.of(RuleTable.EDITION))) {
      Map<String, RuleRow> old = byKey(table, before.rows(table, diagnosis));
      Map<String, RuleRow> current = byKey(table, after.rows(table, diagnosis));
      Set<String> keys = new TreeSet<>(old.keySet());
      keys.addAll(current.keySet());
      for (String key : keys) {
        RuleRow was = old.get(key);
        RuleRow is = current.get(key);
        if (was == null || is == null) {
          changes.add(new Change(table, key, "(row)", summary(table, was), summary(table, is)));
        } else {
          changes.addAll(changedCells(table, key, was, is));
        }
      }
    }
    diagnosis.refuseIfProblems();
    return changes;
  }

  private static List<Change> changedCells(RuleTable table, String key, RuleRow was, RuleRow is) {
    return table.valueColumns().stream()
        .filter(column -> !was.comparable(column).equals(is.comparable(column)))
        .map(column -> new Change(table, key, column, was.text(column), is.text(column)))
        .toList();
  }

  private static Map<String, RuleRow> byKey(RuleTable table, List<RuleRow> rows) {
    Map<String, RuleRow> byKey = new HashMap<>();
    for (RuleRow row : rows) {
      String key =
          table.keyColumns().stream()
              .map(row::comparable)
              .filter(cell -> !cell.isEmpty())
              .collect(Collectors.joining(" "));
      while (byKey.putIfAbsent(key, row) != null) {
        key += " (again)";
      }
    }
    return byKey;
  }

  private static String summary(RuleTable table, @Nullable RuleRow row) {
    if (row == null) {
      return "absent";
    }
    return table.valueColumns().stream()
        .filter(
            column ->
                Set.of("fluctuation", "stress", "credit", "since", "uplift", "volume")
                    .contains(column))
        .map(column -> column + " " + row.text(column))
        .collect(Collectors.joining());
  }
}
