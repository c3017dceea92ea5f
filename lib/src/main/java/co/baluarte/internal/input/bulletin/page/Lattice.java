package co.baluarte.internal.input.bulletin.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The borders of one table on one page.
 *
 * @param xs the edges of its columns, from the left
 * @param ys the edges of its rows, from the top
 */
record Lattice(List<Double> xs, List<Double> ys, List<Stroke> level, List<Stroke> upright) {
  /** A page's tables. Underlines and the bars that mark changes meet nothing, and so are none. */
  static List<Lattice> on(PageInk ink) {
    List<Stroke> level = meeting(Stroke.joined(ink.level), ink.upright);
    List<Stroke> upright = meeting(Stroke.joined(ink.upright), ink.level);
    // A table that goes on from the page before may have no top border.
    List<Double> edges =
        distinct(
            DoubleStream.concat(
                level.stream().mapToDouble(Stroke::at),
                upright.stream().flatMapToDouble(side -> DoubleStream.of(side.from(), side.to()))));
    List<Lattice> tables = new ArrayList<>();
    int top = 0;
    for (int edge = 0; edge < edges.size(); edge++) {
      if (edge + 1 == edges.size() || sides(upright, edges.subList(edge, edge + 2)).size() < 2) {
        List<Double> ys = edges.subList(top, edge + 1);
        if (ys.size() > 1) {
          tables.add(new Lattice(sides(upright, ys), ys, level, upright));
        }
        top = edge + 1;
      }
    }
    return tables;
  }

  /** With the columns of the page before, if it only lacks some where its cells are merged. */
  Lattice continuing(Lattice before) {
    boolean same =
        xs.stream().allMatch(x -> before.xs.stream().anyMatch(other -> near(x, other)))
            && near(xs.get(0), before.xs.get(0));
    return same ? new Lattice(before.xs, ys, level, upright) : this;
  }

  boolean holds(Glyph glyph) {
    return within(glyph, 0, xs.size() - 1, 0, rows());
  }

  int rows() {
    return ys.size() - 1;
  }

  /** A cell merged downwards is in each of its rows; one merged sideways, in its first column. */
  List<String> row(int row, List<Glyph> glyphs) {
    return IntStream.range(0, xs.size() - 1).mapToObj(column -> cell(row, column, glyphs)).toList();
  }

  private String cell(int row, int column, List<Glyph> glyphs) {
    if (column > 0 && !drawn(upright, xs.get(column), middle(ys, row))) {
      return "";
    }
    int right = column + 1;
    while (right < xs.size() - 1 && !drawn(upright, xs.get(right), middle(ys, row))) {
      right++;
    }
    int top = row;
    while (top > 0 && !drawn(level, ys.get(top), middle(xs, column))) {
      top--;
    }
    int bottom = row + 1;
    while (bottom < rows() && !drawn(level, ys.get(bottom), middle(xs, column))) {
      bottom++;
    }
    List<Glyph> inside = new ArrayList<>();
    for (Glyph glyph : glyphs) {
      if (within(glyph, column, right, top, bottom)) {
        inside.add(glyph);
      }
    }
    return Glyph.read(inside);
  }

  private boolean within(Glyph glyph, int left, int right, int top, int bottom) {
    return glyph.x() >= xs.get(left)
        && glyph.x() < xs.get(right)
        && glyph.y() >= ys.get(top)
        && glyph.y() < ys.get(bottom);
  }

  private static List<Stroke> meeting(List<Stroke> strokes, List<Stroke> others) {
    return strokes.stream().filter(stroke -> others.stream().anyMatch(stroke::meets)).toList();
  }

  private static List<Double> sides(List<Stroke> upright, List<Double> ys) {
    return distinct(
        upright.stream()
            .filter(
                side ->
                    IntStream.range(0, ys.size() - 1)
                        .mapToDouble(row -> middle(ys, row))
                        .anyMatch(y -> y > side.from() && y < side.to()))
            .mapToDouble(Stroke::at));
  }

  private static boolean drawn(List<Stroke> strokes, double across, double along) {
    return strokes.stream().anyMatch(stroke -> stroke.passes(across, along));
  }

  private static double middle(List<Double> edges, int index) {
    return (edges.get(index) + edges.get(index + 1)) / 2;
  }

  private static boolean near(double one, double other) {
    return Math.abs(one - other) <= Stroke.SLACK;
  }

  private static List<Double> distinct(DoubleStream positions) {
    List<Double> edges = new ArrayList<>();
    for (double position : positions.sorted().toArray()) {
      if (edges.isEmpty() || !near(position, edges.get(edges.size() - 1))) {
        edges.add(position);
      }
    }
    return edges;
  }
}
