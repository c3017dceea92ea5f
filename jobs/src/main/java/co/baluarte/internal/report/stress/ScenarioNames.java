package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.scenario.Direction;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.scenario.SingleNameSet;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Wording;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the store's scenario names into words. */
final class ScenarioNames {
  private final Wording wording;
  private final boolean showsCustomNames;
  private final Map<String, Integer> customNumbers = new HashMap<>();

  /** The name of a custom scenario is free text that may name a member, so it can be withheld. */
  ScenarioNames(Wording wording, boolean showsCustomNames) {
    this.wording = wording;
    this.showsCustomNames = showsCustomNames;
  }

  /** A historical scenario always comes with its share of exposure that has no history. */
  String describe(String set, String name, @Nullable Double proxiedExposure) {
    return switch (set) {
      case RulebookSet.NAME -> moves(name, ". ");
      case HistoricalSet.NAME -> {
        String date = wording.shortDate(LocalDate.parse(name));
        yield wording.say("scenario.historical", date, Cell.percent(proxiedExposure));
      }
      case SingleNameSet.NAME -> {
        Direction move = Direction.parse(name);
        yield wording.say(move.up() ? "scenario.alone_up" : "scenario.alone_down", move.subject());
      }
      default -> showsCustomNames ? wording.say("scenario.custom", name) : numbered(name);
    };
  }

  private String numbered(String name) {
    int number = customNumbers.computeIfAbsent(name, key -> customNumbers.size() + 1);
    return wording.say("scenario.numbered", number);
  }

  /** {@code equity=up,fx=down,tes=down} becomes "Up: equities. Down: USD/COP, TES". */
  String moves(String name, String separator) {
    List<Direction> moves = RulebookSet.moves(name);
    StringJoiner text = new StringJoiner(separator);
    for (boolean up : List.of(true, false)) {
      String families =
          moves.stream()
              .filter(move -> move.up() == up)
              .map(move -> wording.name("family", move.subject()))
              .collect(Collectors.joining(", "));
      if (!families.isEmpty()) {
        text.add(wording.say(up ? "scenario.up" : "scenario.down", families));
      }
    }
    return text.toString();
  }
}
