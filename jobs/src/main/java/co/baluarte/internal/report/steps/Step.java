package co.baluarte.internal.report.steps;

import co.baluarte.internal.method.model.Coded;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of an account's margin, as rows in no language or layout. A cell is a text, a whole
 * number, a date, a {@link Figure}, a {@link Phrase} or one of the method's own values.
 *
 * @param subject the margin group or the scenario that it is about, if any
 * @param parts the steps that lead to this one
 */
public record Step(Kind kind, @Nullable Object subject, List<List<Object>> rows, List<Step> parts) {
  /** In the order of a statement's tables. */
  public enum Kind implements Coded {
    POSITIONS,
    TOTAL,
    GROUP,
    SCENARIOS,
    SPREADS,
    CREDITS,
    UPLIFTS,
    CURVES,
    SOURCES
  }

  /** A number, null if there is none, with the decimals that matter. */
  public record Figure(@Nullable Double value, int decimals, boolean isPercent) {}

  /** An instrument, which is shown by its ticker on the day. */
  public record Ticker(String instrument) {}

  /** The sentence {@code step.KEY} of the packs' words, and what it is said of. */
  public record Phrase(String key, Object subject) {}

  Step(Kind kind, @Nullable Object subject) {
    this(kind, subject, new ArrayList<>(), new ArrayList<>());
  }

  void add(Object... cells) {
    rows.add(List.of(cells));
  }

  Step part(Kind of) {
    Step part = new Step(of, subject);
    parts.add(part);
    return part;
  }
}
