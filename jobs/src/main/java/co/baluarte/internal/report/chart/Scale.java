package co.baluarte.internal.report.chart;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Maps figures to positions, between round ticks that take in zero. */
record Scale(double low, double high, double step, int from, int to) {
  static Scale over(DoubleStream values, int from, int to) {
    DoubleSummaryStatistics range =
        DoubleStream.concat(values, DoubleStream.of(0)).summaryStatistics();
    double span = range.getMax() - range.getMin();
    if (span == 0) {
      return new Scale(0, 1, 1, from, to);
    }
    double power = Math.pow(10, Math.floor(Math.log10(span / 5)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * power)
            .filter(size -> span / size <= 5)
            .findFirst()
            .orElse(10 * power);
    double low = Math.floor(range.getMin() / step) * step;
    return new Scale(low, Math.ceil(range.getMax() / step) * step, step, from, to);
  }

  int at(double value) {
    return (int) Math.round(from + (value - low) / (high - low) * (to - from));
  }

  double[] ticks() {
    return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
        .mapToDouble(tick -> low + tick * step)
        .toArray();
  }

  /** A tick's label, with just the decimals that the step needs. */
  String label(double tick, Locale locale) {
    return String.format(
        locale, "%,." + Math.max(0, (int) Math.ceil(-Math.log10(step) - 1e-9)) + "f", tick);
  }
}
