package co.baluarte.internal.report.chart;

import java.util.List;

/** A drawing, in whole SVG units. Each style is a class of the page's style sheet. */
public record Chart(
    String title,
    String kind,
    int width,
    int height,
    List<Key> legend,
    List<Stroke> strokes,
    List<Box> boxes,
    List<Dot> dots,
    List<Label> labels) {
  /** An entry of the legend. */
  record Key(String style, String text) {}

  /** An SVG path. */
  record Stroke(String style, String path) {}

  /** A bar, with the text shown when it is pointed at. */
  record Box(String style, int x, int y, int width, int height, String tip) {}

  /** A point, with the text shown when it is pointed at. */
  record Dot(String style, int x, int y, String tip) {}

  /** Text, anchored at its start, middle or end. */
  record Label(String anchor, int x, int y, String text) {}
}
