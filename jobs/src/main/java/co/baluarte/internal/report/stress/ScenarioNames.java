package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.scenario.Direction;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.scenario.SingleNameSet;
import co.baluarte.internal.method.stress.ScenarioShock;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.Wording;
import java.time.LocalDate;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the store's scenario names into words. */
public record ScenarioNames(Wording wording) {
  /**
   * A historical scenario comes with its share of exposure that has no history, if there is any.
   */
  public String describe(String set, String name, @Nullable Double proxiedExposure) {
    return switch (set) {
      case RulebookSet.NAME -> moves(name, ". ", family -> "");
      case HistoricalSet.NAME -> {
        String date = wording.shortDate(LocalDate.parse(name));
        yield isShown(proxiedExposure)
            ? wording.say("scenario.historical", date, Cell.percent(proxiedExposure))
            : wording.say("scenario.move", date);
      }
      case SingleNameSet.NAME -> {
        Direction move = Direction.parse(name);
        yield wording.say(
            move.up() ? "scenario.alone_up" : "scenario.alone_down",
            wording.ticker(move.subject()));
      }
      default -> wording.say("scenario.custom", name);
    };
  }

  /** Whether a share, such as that of exposure without history, is more than 0.00%. */
  static boolean isShown(@Nullable Double share) {
    return share != null && share >= 0.00005;
  }

  /** For a card: what rises and what falls, and by how much, on lines of their own. */
  String withShocks(WorstCover worst, List<ScenarioShock> shocks) {
    if (worst.scenarioSet().equals(RulebookSet.NAME)) {
      return moves(
          worst.scenario(),
          "\n",
          family ->
              shocks.stream()
                  .filter(row -> row.family().equals(family))
                  .map(row -> " " + range(row))
                  .collect(Collectors.joining()));
    }
    String sizes =
        shocks.stream()
            .map(row -> wording.name("family", row.family()) + " " + range(row))
            .collect(Collectors.joining(", "));
    return (describe(worst.scenarioSet(), worst.scenario(), worst.proxiedExposure()) + "\n" + sizes)
        .strip();
  }

  /** The move nearer to zero first. */
  private String range(ScenarioShock row) {
    boolean falls = row.highest() < 0;
    String first = wording.show(Cell.of(Format.SHOCK, falls ? row.highest() : row.lowest()));
    String last = wording.show(Cell.of(Format.SHOCK, falls ? row.lowest() : row.highest()));
    return "("
        + (first.equals(last) ? first : wording.say("value.spanning", first, last))
            .replace(' ', '\u00a0')
        + ")";
  }

  /** {@code equity=up,fx=down,tes=down} becomes "Up: equities. Down: USD/COP, TES". */
  private String moves(String name, String separator, UnaryOperator<String> sizeOfFamily) {
    List<Direction> moves = RulebookSet.moves(name);
    StringJoiner text = new StringJoiner(separator);
    for (boolean up : List.of(true, false)) {
      String families =
          moves.stream()
              .filter(move -> move.up() == up)
              .map(
                  move ->
                      wording.name("family", move.subject()) + sizeOfFamily.apply(move.subject()))
              .collect(Collectors.joining(", "));
      if (!families.isEmpty()) {
        text.add(wording.say(up ? "scenario.up" : "scenario.down", families));
      }
    }
    return text.toString();
  }
}
