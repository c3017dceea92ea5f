package co.baluarte.internal.input.bulletin.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A level or upright line on a page.
 *
 * @param at its y if level, and its x if upright
 */
record Stroke(double at, double from, double to) {
  /** Points by which the pieces of one border may miss each other. */
  static final double SLACK = 2;

  boolean passes(double across, double along) {
    return Math.abs(at - across) <= SLACK && along >= from - SLACK && along <= to + SLACK;
  }

  /** Whether it meets a stroke of the other direction. */
  boolean meets(Stroke other) {
    return passes(at, other.at) && other.passes(other.at, at);
  }

  boolean strikes(Glyph glyph) {
    return Math.abs(at - glyph.y()) < 0.2 * glyph.size() && glyph.x() > from && glyph.x() < to;
  }

  /** Word draws one border as a piece for each row. */
  static List<Stroke> joined(List<Stroke> pieces) {
    List<Stroke> whole = new ArrayList<>();
    for (Stroke piece : pieces.stream().sorted(Comparator.comparingDouble(Stroke::from)).toList()) {
      int start =
          IntStream.range(0, whole.size())
              .filter(at -> whole.get(at).passes(piece.at, piece.from))
              .findFirst()
              .orElse(-1);
      if (start < 0) {
        whole.add(piece);
      } else {
        Stroke begun = whole.get(start);
        whole.set(start, new Stroke(begun.at, begun.from, Math.max(begun.to, piece.to)));
      }
    }
    return whole;
  }
}
