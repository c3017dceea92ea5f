package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One line of the disclosure: its number in the standard, and which figure it shows. */
record DisclosureItem(String reference, Statistic statistic, Function<Disclosure, Cell> value) {
  /** Which of an item's rows this is, by the template's {@code Description}. */
  enum Statistic {
    SINGLE("", ""),
    PEAK("PeakDayAmountInPast12Months", ".peak"),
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
      List.of(
          new DisclosureItem("4.4.1", Statistic.SINGLE, year -> Cell.text(Format.RATIO, "Cover 2")),
          single("4.4.2", year -> ContractMoves.CLOSE_OUT_DAYS),
          whole("4.4.3", Statistic.PEAK, Disclosure::cover1Peak),
          whole("4.4.3", Statistic.MEAN, Disclosure::cover1Mean),
          single("4.4.4", Disclosure::cover1DaysAbove),
          whole("4.4.5", Statistic.EXCESS, Disclosure::cover1LargestExcess),
          whole("4.4.6", Statistic.PEAK, Disclosure::actualCover1Peak),
          whole("4.4.6", Statistic.MEAN, Disclosure::actualCover1Mean),
          whole("4.4.7", Statistic.PEAK, Disclosure::cover2Peak),
          whole("4.4.7", Statistic.MEAN, Disclosure::cover2Mean),
          single("4.4.8", Disclosure::cover2DaysAbove),
          whole("4.4.9", Statistic.EXCESS, Disclosure::cover2LargestExcess),
          whole("4.4.10", Statistic.PEAK, Disclosure::actualCover2Peak),
          whole("4.4.10", Statistic.MEAN, Disclosure::actualCover2Mean),
          single("6.5.1.1", Disclosure::breaches),
          single("6.5.2", Disclosure::observations),
          new DisclosureItem("6.5.3", Statistic.SINGLE, year -> Cell.coverage(year.coverage())),
          single("6.5.4", Disclosure::peakBreach),
          single("6.5.5", Disclosure::meanBreach));

  private static DisclosureItem single(
      String reference, Function<Disclosure, @Nullable Number> value) {
    return whole(reference, Statistic.SINGLE, value);
  }

  private static DisclosureItem whole(
      String reference, Statistic statistic, Function<Disclosure, @Nullable Number> value) {
    return new DisclosureItem(reference, statistic, year -> Cell.whole(value.apply(year)));
  }
}
