package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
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

  static final List<DisclosureItem> ALL = all();

  private static List<DisclosureItem> all() {
    List<DisclosureItem> items = new ArrayList<>();
    items.add(
        new DisclosureItem("4.4.1", Statistic.SINGLE, year -> Cell.text(Format.RATIO, "Cover 2")));
    items.add(single("4.4.2", year -> Disclosure.DAYS_TO_CLOSE_OUT));
    items.addAll(losses(3, Disclosure.Day::cover1, BacktestDay::actualCover1));
    items.addAll(losses(7, Disclosure.Day::cover2, BacktestDay::actualCover2));
    items.add(single("6.5.1.1", Disclosure::breaches));
    items.add(single("6.5.2", Disclosure::observations));
    items.add(new DisclosureItem("6.5.3", Statistic.SINGLE, Disclosure::coverage));
    items.add(single("6.5.4", year -> Disclosure.peak(year.tested(), BacktestDay::peakExcess)));
    items.add(single("6.5.5", Disclosure::meanBreach));
    return List.copyOf(items);
  }

  /** The standard asks the same four things of one default, from 4.4.3, and of two, from 4.4.7. */
  private static List<DisclosureItem> losses(
      int first, ToLongFunction<Disclosure.Day> stress, ToLongFunction<BacktestDay> actual) {
    return List.of(
        whole("4.4." + first, Statistic.PEAK, year -> Disclosure.peak(year.stressed(), stress)),
        whole("4.4." + first, Statistic.MEAN, year -> Disclosure.mean(year.stressed(), stress)),
        single("4.4." + (first + 1), year -> year.daysAbove(stress)),
        whole("4.4." + (first + 2), Statistic.EXCESS, year -> year.largestExcess(stress)),
        whole("4.4." + (first + 3), Statistic.PEAK, year -> Disclosure.peak(year.tested(), actual)),
        whole(
            "4.4." + (first + 3), Statistic.MEAN, year -> Disclosure.mean(year.tested(), actual)));
  }

  private static DisclosureItem single(
      String reference, Function<Disclosure, @Nullable Number> value) {
    return whole(reference, Statistic.SINGLE, value);
  }

  private static DisclosureItem whole(
      String reference, Statistic statistic, Function<Disclosure, @Nullable Number> value) {
    return new DisclosureItem(reference, statistic, year -> Cell.whole(value.apply(year)));
  }
}
