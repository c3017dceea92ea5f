package co.baluarte.internal.check.change;

import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.List;

/**
 * What is kept of one segment's day, to set the next day against.
 *
 * @param totals its accounts, margin, cover 2 in each of the fund's sets, and any collateral
 */
public record SegmentDay(
    LocalDate date, Segment segment, List<OpenInterest> holdings, List<BookChange> totals) {

  /** Takes the segment's own rows from those of a whole day. */
  public static SegmentDay of(
      LocalDate date, Segment segment, List<OpenInterest> holdings, List<BookChange> totals) {
    return new SegmentDay(
        date,
        segment,
        holdings.stream().filter(row -> row.segment() == segment).toList(),
        totals.stream()
            .filter(row -> row.segment() == segment && row.measure().isTotal())
            .toList());
  }

  /** A total, before it is compared with anything. */
  public static BookChange total(
      LocalDate date, Segment segment, Measure measure, String subject, long value) {
    return new BookChange(date, segment, measure, subject, (double) value, null, false);
  }

  long positions() {
    return holdings.stream().mapToLong(OpenInterest::positions).sum();
  }

  /** The largest total of a measure; 0 if there is none. */
  double largest(Measure measure) {
    return totals.stream()
        .filter(row -> row.measure() == measure)
        .mapToDouble(BookChange::value)
        .max()
        .orElse(0);
  }
}
