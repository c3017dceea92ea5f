package co.baluarte.internal.report.chart;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lines over dates. A line breaks wherever a date has no figure. */
public final class LineChart {
  private static final int DIGIT_WIDTH = 6;
  private static final int TOP = 8;
  private static final int BOTTOM = 20;
  private static final int RIGHT = 30;

  private record Line(String name, String style, Map<LocalDate, Double> values) {}

  private final String title;
  private final List<LocalDate> dates;
  private final Locale locale;
  private final List<Line> lines = new ArrayList<>();
  private String marksName = "";
  private Set<LocalDate> marks = Set.of();

  /** The dates are evenly spaced along the axis: business days, or months. */
  public LineChart(String title, List<LocalDate> dates, Locale locale) {
    this.title = title;
    this.dates = dates;
    this.locale = locale;
  }

  public LineChart line(String name, String style, Map<LocalDate, Double> values) {
    if (!values.isEmpty()) {
      lines.add(new Line(name, style, values));
    }
    return this;
  }

  /** Upright lines on some of the dates. */
  public LineChart mark(String name, Set<LocalDate> marked) {
    marksName = name;
    marks = marked;
    return this;
  }

  public Chart draw(Function<LocalDate, String> dateLabel) {
    return draw("lines", 460, 190, 5, dateLabel);
  }

  /** One of many, three to a row. */
  public Chart drawSmall(Function<LocalDate, String> dateLabel) {
    return draw("small", 300, 125, 3, dateLabel);
  }

  private Chart draw(
      String kind, int width, int height, int dateLabels, Function<LocalDate, String> dateLabel) {
    Stream<Double> values = lines.stream().flatMap(line -> line.values().values().stream());
    Scale up = Scale.over(values.mapToDouble(value -> value), height - BOTTOM, TOP);
    int left = RIGHT;
    for (double tick : up.ticks()) {
      left = Math.max(left, 12 + DIGIT_WIDTH * up.label(tick, locale).length());
    }
    int right = width - RIGHT;
    int last = dates.size() - 1;
    Scale along = last == 0 ? new Scale(-1, 1, 1, left, right) : new Scale(0, last, 1, left, right);
    List<Chart.Key> legend = new ArrayList<>();
    List<Chart.Stroke> strokes = new ArrayList<>();
    List<Chart.Dot> dots = new ArrayList<>();
    List<Chart.Label> labels = new ArrayList<>();
    for (double tick : up.ticks()) {
      int y = up.at(tick);
      strokes.add(
          new Chart.Stroke(tick == 0 ? "axis" : "grid", "M" + left + " " + y + "H" + right));
      labels.add(new Chart.Label("end", left - 5, y + 4, up.label(tick, locale)));
    }
    IntStream labelled =
        IntStream.range(0, dateLabels).map(label -> label * last / (dateLabels - 1));
    for (int place : labelled.distinct().toArray()) {
      int x = along.at(place);
      strokes.add(new Chart.Stroke("axis", "M" + x + " " + (height - BOTTOM) + "v4"));
      labels.add(new Chart.Label("middle", x, height - 4, dateLabel.apply(dates.get(place))));
    }
    for (Line line : lines) {
      StringBuilder path = new StringBuilder();
      for (int place = 0; place <= last; place++) {
        Double value = line.values().get(dates.get(place));
        if (value == null) {
          continue;
        }
        boolean joined = hasFigure(line, place - 1);
        String style = line.style() + (joined || hasFigure(line, place + 1) ? " hidden" : "");
        String date = dateLabel.apply(dates.get(place));
        String tip = String.format(locale, "%s, %s: %,.2f", line.name(), date, value);
        path.append(joined ? 'L' : 'M').append(along.at(place)).append(' ').append(up.at(value));
        dots.add(new Chart.Dot(style, along.at(place), up.at(value), tip));
      }
      strokes.add(new Chart.Stroke("line " + line.style(), path.toString()));
      legend.add(new Chart.Key("dash " + line.style(), line.name()));
    }
    for (LocalDate date : marks) {
      strokes.add(
          new Chart.Stroke(
              "change", "M" + along.at(dates.indexOf(date)) + " " + TOP + "V" + (height - BOTTOM)));
    }
    if (!marks.isEmpty()) {
      legend.add(new Chart.Key("dash mark", marksName));
    }
    return new Chart(title, kind, width, height, legend, strokes, List.of(), dots, labels);
  }

  private boolean hasFigure(Line line, int place) {
    return place >= 0 && place < dates.size() && line.values().containsKey(dates.get(place));
  }
}
