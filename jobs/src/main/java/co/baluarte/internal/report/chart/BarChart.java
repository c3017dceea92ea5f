package co.baluarte.internal.report.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Horizontal bars, each with its name on the left and its figure on the right. */
public final class BarChart {
  private static final int WIDTH = 460;
  private static final int ROW = 19;
  private static final int LONGEST_NAME = 32;

  /** A generous mean width of a character of a label. */
  private static final double CHARACTER = 7.4;

  private record Bar(
      String name, double from, double to, String style, String figure, @Nullable Double mark) {}

  private final String title;
  private final List<Bar> bars = new ArrayList<>();
  private final List<Chart.Key> legend = new ArrayList<>();

  public BarChart(String title) {
    this.title = title;
  }

  public BarChart key(String style, String text) {
    legend.add(new Chart.Key(style, text));
    return this;
  }

  public void bar(String name, long from, long to, String style, String figure) {
    bars.add(new Bar(name, (double) from, (double) to, style, figure, null));
  }

  /** A bar from zero, and a dot on the same scale. */
  public void marked(
      String name, double value, @Nullable Double mark, String style, String figure) {
    bars.add(new Bar(name, 0, value, style, figure, mark));
  }

  public Chart draw() {
    int left = 8 + widthOf(bars.stream().map(bar -> shortened(bar.name())));
    int right = WIDTH - 10 - widthOf(bars.stream().map(Bar::figure));
    DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
    for (Bar bar : bars) {
      DoubleStream.of(0, bar.from(), bar.to(), Objects.requireNonNullElse(bar.mark(), 0.0))
          .forEach(ends);
    }
    Scale scale =
        new Scale(ends.getMin(), Math.max(ends.getMax(), Double.MIN_NORMAL), 1, left, right);
    int height = bars.size() * ROW + 6;
    List<Chart.Box> boxes = new ArrayList<>();
    List<Chart.Dot> dots = new ArrayList<>();
    List<Chart.Label> labels = new ArrayList<>();
    for (int row = 0; row < bars.size(); row++) {
      Bar bar = bars.get(row);
      int top = 3 + row * ROW;
      int start = scale.at(Math.min(bar.from(), bar.to()));
      int end = scale.at(Math.max(bar.from(), bar.to()));
      int length = Math.max(end - start, bar.from() == bar.to() ? 0 : 1);
      String tip = bar.name() + ": " + bar.figure();
      boxes.add(new Chart.Box(bar.style(), start, top + 3, length, ROW - 6, tip));
      if (bar.mark() != null) {
        dots.add(new Chart.Dot("mark", scale.at(bar.mark()), top + ROW / 2, tip));
      }
      labels.add(new Chart.Label("end", left - 6, top + 13, shortened(bar.name())));
      labels.add(new Chart.Label("end", WIDTH - 2, top + 13, bar.figure()));
    }
    List<Chart.Stroke> axis = List.of(new Chart.Stroke("axis", "M" + scale.at(0) + " 0V" + height));
    return new Chart(title, "bars", WIDTH, height, legend, axis, boxes, dots, labels);
  }

  private static int widthOf(Stream<String> texts) {
    IntToDoubleFunction width = letter -> (Character.isUpperCase(letter) ? 1.15 : 0.85) * CHARACTER;
    return (int) texts.mapToDouble(text -> text.chars().mapToDouble(width).sum()).max().orElse(0);
  }

  private static String shortened(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
  }
}
