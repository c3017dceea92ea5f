package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One line of the disclosure: its number in the standard, and how its value is found. */
record DisclosureItem(String reference, Statistic statistic, Function<Disclosure, Cell> value) {
  /** Which of an item's rows this is, by the template's {@code Description}. */
  enum Statistic {
    SINGLE("", ""),
    PEAK("PeakDayAmountInPrevious12Months", ".peak"),
    MEAN("MeanAverageOverPrevious12Months", ".mean"),
    /** The page gives the largest; the file gives every day's. */
    EXCESS("AmountExceeded", "");
    private final String description;
    private final String suffix;

    Statistic(String description, String suffix) {
      this.description = description;
      this.suffix = suffix;
    }

    String description() {
      return description;
    }

    String suffix() {
      return suffix;
    }
  }

  static final List<DisclosureItem> ALL =
      Stream.of(
              List.of(
                  new DisclosureItem(
                      "4.4.1", Statistic.SINGLE, figures -> Cell.text(Format.RATIO, "Cover 2")),
                  single("4.4.2", figures -> whole(Disclosure.DAYS_TO_CLOSE_OUT))),
              losses(3, Disclosure.Day::cover1, BacktestDay::actualCover1),
              losses(7, Disclosure.Day::cover2, BacktestDay::actualCover2),
              List.of(
                  single("6.5.1.1", figures -> whole(figures.breaches())),
                  single("6.5.2", figures -> whole(figures.observations())),
                  single("6.5.3", Disclosure::coverage),
                  single(
                      "6.5.4",
                      figures -> whole(Disclosure.peak(figures.tested(), BacktestDay::peakExcess))),
                  single("6.5.5", figures -> whole(figures.meanBreach()))))
          .flatMap(List::stream)
          .toList();

  /** The standard asks the same four things of one default, from 4.4.3, and of two, from 4.4.7. */
  private static List<DisclosureItem> losses(
      int first, ToLongFunction<Disclosure.Day> stress, ToLongFunction<BacktestDay> actual) {
    return List.of(
        new DisclosureItem(
            "4.4." + first,
            Statistic.PEAK,
            figures -> whole(Disclosure.peak(figures.stressed(), stress))),
        new DisclosureItem(
            "4.4." + first,
            Statistic.MEAN,
            figures -> whole(Disclosure.mean(figures.stressed(), stress))),
        single("4.4." + (first + 1), figures -> whole(figures.daysAbove(stress))),
        new DisclosureItem(
            "4.4." + (first + 2),
            Statistic.EXCESS,
            figures ->
                whole(
                    figures.daysAbove(stress) == null
                        ? null
                        : Objects.requireNonNullElse(
                            Disclosure.peak(figures.excesses(stress), Disclosure.Excess::amount),
                            0L))),
        new DisclosureItem(
            "4.4." + (first + 3),
            Statistic.PEAK,
            figures -> whole(Disclosure.peak(figures.tested(), actual))),
        new DisclosureItem(
            "4.4." + (first + 3),
            Statistic.MEAN,
            figures -> whole(Disclosure.mean(figures.tested(), actual))));
  }

  private static DisclosureItem single(String reference, Function<Disclosure, Cell> value) {
    return new DisclosureItem(reference, Statistic.SINGLE, value);
  }

  private static Cell whole(@Nullable Number number) {
    return Cell.of(Format.WHOLE, number);
  }
}
