package co.baluarte.internal.cli.flag;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.finding.Refusal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose one day or a range of days. */
public final class DayFlags {
  record NoDates() implements Refusal {}

  record DatesNotARange() implements Refusal {}

  @Option(names = "--date", paramLabel = "DATE", description = "One day, like 2022-08-31.")
  private @Nullable LocalDate date;

  @Option(names = "--from", paramLabel = "DATE", description = "The first day of a range.")
  private @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DATE", description = "Its last day.")
  private @Nullable LocalDate to;

  /** Null if no day was given. */
  public @Nullable DateRange range() {
    if (from == null && to == null) {
      return date == null ? null : DateRange.of(date);
    }
    if (from == null || to == null || date != null) {
      throw new DatesNotARange().exception();
    }
    return new DateRange(from, to);
  }

  public DateRange requiredRange() {
    DateRange range = range();
    if (range == null) {
      throw new NoDates().exception();
    }
    return range;
  }
}
