package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.model.Coded;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What a column of a bulletin's table holds. Its header, in {@code columns.csv}, is sought among
 * the letters and digits alone, since a narrow column breaks words anywhere.
 */
enum Field implements Coded {
  LABEL,
  TERM,
  FROM,
  TO,
  MULTIPLIER,
  NOMINAL,
  SCENARIOS,
  KIND,
  FLUCTUATION,
  VOLATILITY_SHIFT,
  SPREAD_FACTOR,
  SPREAD_MINIMUM,
  CALL_FLUCTUATION,
  STRESS,
  VOLATILITY_DOWN,
  VOLATILITY_UP,
  PRIORITY,
  DELTA,
  CREDIT,
  DELTA_A,
  DELTA_B;

  /** A field's header, found in the {@link Text#key} of some text. */
  record Mention(Field field, int start, int end) {}

  private record Header(Field field, Pattern pattern) {}

  private static final List<Header> HEADERS =
      Conf.bundled("input/bulletin/columns.csv").stream()
          .map(
              line ->
                  new Header(
                      Coded.parse(Field.class, line.text("field")).orElseThrow(),
                      Pattern.compile(line.text("header"))))
          .toList();

  /** The headers in a text, in its order. */
  static List<Mention> mentionedIn(String text) {
    String key = Text.key(text);
    return HEADERS.stream()
        .flatMap(
            header ->
                header
                    .pattern
                    .matcher(key)
                    .results()
                    .map(found -> new Mention(header.field, found.start(), found.end())))
        .sorted(Comparator.comparingInt(Mention::start))
        .toList();
  }

  /** Whether it is part of a row's name. */
  boolean isName() {
    return this == LABEL || this == TERM;
  }

  boolean isPercentage() {
    return switch (this) {
      case FLUCTUATION,
          VOLATILITY_SHIFT,
          CALL_FLUCTUATION,
          STRESS,
          VOLATILITY_DOWN,
          VOLATILITY_UP,
          CREDIT ->
          true;
      default -> false;
    };
  }
}
