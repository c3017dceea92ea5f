package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The rows of a draft's margin or stress table, in the bulletin's order. */
final class Sheet {
  private final Map<Subject, DraftFigures> rows = new LinkedHashMap<>();
  private final Map<String, String> joinedGroups = new HashMap<>();

  DraftFigures row(Subject subject, Source source) {
    return rows.computeIfAbsent(subject, key -> new DraftFigures(subject.toString(), source));
  }

  Optional<DraftFigures> find(Subject subject) {
    return Optional.ofNullable(rows.get(subject));
  }

  Map<Subject, DraftFigures> rows() {
    return Collections.unmodifiableMap(rows);
  }

  Stream<Subject> subjects(Product product) {
    return rows.keySet().stream().filter(subject -> subject.product() == product);
  }

  /** As when a list of credits treats two tenors as one. */
  void join(Subject one, Subject into) {
    joinedGroups.put(one.group(), into.group());
  }

  String group(Subject subject) {
    return joinedGroups.getOrDefault(subject.group(), subject.group());
  }

  /** Gives each tenor the months since the tenor before, and each range of months its bounds. */
  void setTerms(Notices notices) {
    rows.forEach(
        (subject, row) -> {
          if (subject.product().family() == Family.POWER) {
            String[] bounds = subject.term().split("-", -1);
            row.read(Field.FROM, bounds[0], row.source(), notices);
            row.read(Field.TO, bounds[1], row.source(), notices);
          } else if (subject.product().movesOnNominal()) {
            long tenor = Long.parseLong(subject.term());
            long before =
                subjects(subject.product())
                    .mapToLong(other -> Long.parseLong(other.term()))
                    .filter(other -> other < tenor)
                    .max()
                    .orElse(0);
            row.put(Field.FROM, Figure.of(before + 1), row.source(), notices);
            row.put(Field.TO, Figure.of(tenor), row.source(), notices);
          }
        });
  }

  List<List<String>> cells(RuleTable table) {
    List<List<String>> lines = new ArrayList<>();
    rows.forEach(
        (subject, row) ->
            lines.add(table.columns().stream().map(column -> cell(subject, row, column)).toList()));
    return lines;
  }

  private String cell(Subject subject, DraftFigures row, String column) {
    return switch (column) {
      case "product" -> subject.product().code();
      case "underlying" -> subject.underlying();
      case "group" -> group(subject);
      default -> row.cell(column);
    };
  }
}
