package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Wording;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
      case Scenarios.RULEBOOK -> moves(name);
      case Scenarios.HISTORICAL ->
          wording.say(
              "scenario.historical",
              wording.shortDate(LocalDate.parse(name)),
              Cell.percent(proxiedExposure));
      default ->
          showsCustomNames
              ? wording.say("scenario.custom", name)
              : wording.say(
                  "scenario.numbered",
                  customNumbers.computeIfAbsent(name, key -> customNumbers.size() + 1));
    };
  }

  /** {@code equity=up,fx=down,tes=down} becomes "Up: equities. Down: USD/COP, TES". */
  private String moves(String name) {
    return Stream.of("up", "down")
        .flatMap(
            way -> {
              String families =
                  Arrays.stream(name.split(",", -1))
                      .filter(move -> move.endsWith("=" + way))
                      .map(move -> wording.name("family", move.substring(0, move.indexOf('='))))
                      .collect(Collectors.joining(", "));
              return families.isEmpty()
                  ? Stream.<String>empty()
                  : Stream.of(wording.say("scenario." + way, families));
            })
        .collect(Collectors.joining(". "));
  }
}
