package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One list of credits, whose pairs may take their figures from three tables. */
final class CreditList {
  record DeltaNotPrinted() implements Message {}

  record PriorityMisplaced(int priority, String printed, String pair) implements Message {}

  record PriorityRepeated(int priority) implements Message {}

  record LegWithoutMargin(String leg) implements Message {}

  private static final Figure NO_CREDIT = new Figure(BigDecimal.ZERO, true);

  private final int number;
  private final Legs legs;
  private final Notices notices;

  /** A pair is kept in the order in which it is first printed. */
  private final Map<Pair, DraftFigures> pairs = new LinkedHashMap<>();

  private final Set<Pair> deltasReversed = new HashSet<>();
  private final Set<Pair> dashed = new HashSet<>();

  CreditList(int number, Legs legs, Notices notices) {
    this.number = number;
    this.legs = legs;
    this.notices = notices;
  }

  int size() {
    return pairs.size();
  }

  DraftFigures row(Pair pair, Source source) {
    return pairs.computeIfAbsent(kept(pair), key -> new DraftFigures(key.toString(), source));
  }

  /** Whether a credit is printed for the pair in this order. */
  boolean hasCredit(Pair pair) {
    return Optional.ofNullable(pairs.get(pair)).filter(CreditList::isCredited).isPresent();
  }

  /** A matrix has a dash there: no credit, and no place in the order. */
  void dash(Pair pair) {
    dashed.addAll(List.of(pair, pair.reversed()));
  }

  void deltas(Pair pair, String text, Source source) {
    DraftFigures row = row(pair, source);
    String[] units = text.split("/", -1);
    if (units.length != 2) {
      notices.unread(source, new Notices.UnreadFigure(Field.DELTA, Text.shown(text)), row.name());
      return;
    }
    if (!row.has(Field.DELTA_A) && !kept(pair).equals(pair)) {
      deltasReversed.add(kept(pair));
    }
    boolean sameOrder = deltasReversed.contains(kept(pair)) != kept(pair).equals(pair);
    row.read(Field.DELTA_A, units[sameOrder ? 0 : 1], source, notices);
    row.read(Field.DELTA_B, units[sameOrder ? 1 : 0], source, notices);
  }

  /** The rows of {@code offsets.csv}, in order of priority. Each gap is reported. */
  List<List<String>> finish() {
    settleMisplacedPriority();
    Set<Figure> priorities = new HashSet<>();
    List<List<String>> rows = new ArrayList<>();
    for (Pair pair :
        pairs.keySet().stream().sorted(Comparator.comparingInt(this::priority)).toList()) {
      DraftFigures row = figures(pair);
      Pair printed = deltasReversed.contains(pair) ? pair.reversed() : pair;
      boolean turned =
          legs.formula(printed) == DeltaFormula.NONE
              && legs.formula(printed.reversed()) != DeltaFormula.NONE;
      Pair written = turned ? printed.reversed() : printed;
      if (row.get(Field.PRIORITY).filter(priority -> !priorities.add(priority)).isPresent()) {
        notices.unread(row.source(), new PriorityRepeated(priority(pair)), row.name());
      }
      if (complete(written, row)) {
        rows.add(
            RuleTable.OFFSETS.columns().stream()
                .map(column -> cell(written, turned, row, column))
                .toList());
      }
    }
    return rows;
  }

  /** False for a pair that says nothing: no credit, and no deltas. */
  private boolean complete(Pair pair, DraftFigures row) {
    if (!row.has(Field.CREDIT) && !row.has(Field.PRIORITY) && dashed.contains(pair)) {
      row.put(Field.CREDIT, NO_CREDIT, row.source(), notices);
    }
    row.require(Field.CREDIT, notices);
    boolean credited = isCredited(row);
    if (credited) {
      row.require(Field.PRIORITY, notices);
    }
    DeltaFormula formula = legs.formula(pair);
    // Between two classes, only the printed deltas show which of them is the hedge.
    if (!row.has(Field.DELTA_A)
        && (formula == DeltaFormula.NONE || formula == DeltaFormula.CLASSES)) {
      if (pair.first().equals(pair.second()) || pair.first().product().family() == Family.POWER) {
        row.assume(Field.DELTA_A, Figure.of(1), new DeltaNotPrinted());
        row.assume(Field.DELTA_B, Figure.of(1), new DeltaNotPrinted());
      } else if (credited) {
        row.require(Field.DELTA, notices);
      } else {
        return false;
      }
    }
    Stream.of(pair.first(), pair.second())
        .filter(leg -> !legs.isMargined(leg))
        .forEach(
            leg -> notices.unread(row.source(), new LegWithoutMargin(leg.toString()), row.name()));
    return true;
  }

  /** One priority with no credit, in line with the one credit that has no priority, is its. */
  private void settleMisplacedPriority() {
    List<Pair> strays =
        pairs.keySet().stream()
            .filter(
                pair ->
                    figures(pair).get(Field.PRIORITY).isPresent()
                        && !figures(pair).has(Field.CREDIT)
                        && !figures(pair).has(Field.DELTA_A))
            .toList();
    List<Pair> lacking =
        pairs.keySet().stream()
            .filter(pair -> hasCredit(pair) && !figures(pair).has(Field.PRIORITY))
            .toList();
    if (strays.size() == 1 && lacking.size() == 1) {
      Pair stray = strays.get(0);
      Pair owner = lacking.get(0);
      if (stray.first().equals(owner.first()) || stray.second().equals(owner.second())) {
        Message how = new PriorityMisplaced(priority(stray), stray.toString(), owner.toString());
        figures(owner)
            .settle(
                Field.PRIORITY, Figure.of(priority(stray)), figures(stray).source(), how, notices);
        pairs.remove(stray);
      }
    }
  }

  private String cell(Pair pair, boolean turned, DraftFigures row, String column) {
    return switch (column) {
      case "list" -> Integer.toString(number);
      case "leg_a" -> legs.bucket(pair.first());
      case "leg_b" -> legs.bucket(pair.second());
      case "delta_a" -> row.cell(turned ? "delta_b" : column);
      case "delta_b" -> row.cell(turned ? "delta_a" : column);
      case "formula" -> legs.formula(pair) == DeltaFormula.NONE ? "" : legs.formula(pair).code();
      default -> row.cell(column);
    };
  }

  private Pair kept(Pair pair) {
    return pairs.containsKey(pair.reversed()) ? pair.reversed() : pair;
  }

  private DraftFigures figures(Pair pair) {
    return Objects.requireNonNull(pairs.get(pair));
  }

  private int priority(Pair pair) {
    return figures(pair)
        .get(Field.PRIORITY)
        .map(figure -> figure.value().intValue())
        .orElse(Integer.MAX_VALUE);
  }

  private static boolean isCredited(DraftFigures row) {
    return row.get(Field.CREDIT).filter(credit -> !credit.isZero()).isPresent();
  }
}
