package co.baluarte.internal.input.edition;

import co.baluarte.internal.method.finding.Diagnosis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What changed between two editions, cell by cell. */
public final class EditionDiff {
  public enum Kind {
    CHANGED,
    ADDED,
    DROPPED
  }

  /**
   * One changed cell, or a whole row that only one edition has.
   *
   * @param ratio of the larger figure to the smaller, a blank being 0; 1 for a row or a name
   */
  public record Change(
      Kind kind,
      RuleTable table,
      String row,
      String column,
      String before,
      String after,
      double ratio) {}

  private EditionDiff() {}

  public static List<Change> between(EditionFolder before, EditionFolder after) {
    List<Change> changes = new ArrayList<>();
    Diagnosis diagnosis = new Diagnosis();
    for (RuleTable table :
        Arrays.stream(RuleTable.values()).filter(RuleTable::isInherited).toList()) {
      Map<String, RuleRow> old = byKey(table, before.rows(table, diagnosis));
      Map<String, RuleRow> current = byKey(table, after.rows(table, diagnosis));
      Set<String> keys = new TreeSet<>(old.keySet());
      keys.addAll(current.keySet());
      for (String key : keys) {
        RuleRow was = old.get(key);
        RuleRow is = current.get(key);
        if (was == null || is == null) {
          Kind kind = was == null ? Kind.ADDED : Kind.DROPPED;
          changes.add(
              new Change(kind, table, key, "(row)", summary(table, was), summary(table, is), 1));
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
        .map(
            column ->
                new Change(
                    Kind.CHANGED,
                    table,
                    key,
                    column,
                    was.text(column),
                    is.text(column),
                    ratio(was.number(column), is.number(column))))
        .toList();
  }

  private static double ratio(double one, double other) {
    double first = Double.isNaN(one) ? 0 : Math.abs(one);
    double second = Double.isNaN(other) ? 0 : Math.abs(other);
    return first == second ? 1 : Math.max(first, second) / Math.min(first, second);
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
        .filter(column -> !row.text(column).isEmpty())
        .map(column -> column + " " + row.text(column))
        .collect(Collectors.joining(", "));
  }
}
