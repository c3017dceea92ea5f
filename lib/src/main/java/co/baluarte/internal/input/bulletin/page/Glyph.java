package co.baluarte.internal.input.bulletin.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A letter on a page. Lengths are in points, and y grows downwards. */
record Glyph(String text, double left, double width, double baseline, double size) {
  /** As a share of the font's size. A space is over a quarter, and kerning far less. */
  private static final double WORD_GAP = 0.16;

  /** Tight, so that a footnote's raised digit is never taken for part of a figure. */
  private static final double SAME_LINE = 0.2;

  double x() {
    return left + width / 2;
  }

  double y() {
    return baseline - 0.3 * size;
  }

  /** From the top down, each line from left to right. */
  static List<List<Glyph>> inLines(List<Glyph> glyphs) {
    List<List<Glyph>> lines = new ArrayList<>();
    double baseline = Double.NEGATIVE_INFINITY;
    for (Glyph glyph :
        glyphs.stream().sorted(Comparator.comparingDouble(Glyph::baseline)).toList()) {
      if (glyph.baseline - baseline > SAME_LINE * glyph.size) {
        lines.add(new ArrayList<>());
        baseline = glyph.baseline;
      }
      lines.get(lines.size() - 1).add(glyph);
    }
    lines.forEach(line -> line.sort(Comparator.comparingDouble(Glyph::left)));
    return lines;
  }

  /** What the glyphs say, with a space between words and between lines. */
  static String read(List<Glyph> glyphs) {
    return inLines(glyphs).stream().map(Glyph::readLine).collect(Collectors.joining(" "));
  }

  private static String readLine(List<Glyph> line) {
    StringBuilder text = new StringBuilder();
    double end = Double.POSITIVE_INFINITY;
    for (Glyph glyph : line) {
      text.append(glyph.left - end > WORD_GAP * glyph.size ? " " : "").append(glyph.text);
      end = glyph.left + glyph.width;
    }
    return text.toString();
  }
}
