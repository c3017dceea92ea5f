package co.baluarte.internal.check.quality;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceBreak;
import co.baluarte.internal.method.market.PriceBreaks;
import co.baluarte.internal.method.market.PriceHistory;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The findings on one instrument's closes. Each kind of finding is reported once, for its worst
 * case. Every threshold is an assumption.
 */
public final class SeriesAudit {
  private interface MoveWarning {
    Warning of(String instrument, double before, double after, LocalDate date, int cases);
  }

  record AdjustedCloses(String instrument, int closes, double example, LocalDate date)
      implements Warning {}

  record EventAlreadyApplied(
      String instrument, double before, double after, LocalDate date, int cases)
      implements Warning {}

  record SuspectSplit(String instrument, double before, double after, LocalDate date, int cases)
      implements Warning {}

  record SuspectMisprint(String instrument, double before, double after, LocalDate date, int cases)
      implements Warning {}

  record PriceGap(String instrument, int days, LocalDate from, LocalDate to, int gaps)
      implements Warning {}

  @Code("price_gap")
  record OldPriceGap(String instrument, int days, LocalDate from, LocalDate to, int gaps)
      implements Note {}

  private static final int LEAST_UNROUND_CLOSES = 20;

  private final PriceHistory history;
  private final BusinessCalendar calendar;
  private final int lastDay;
  private final List<Finding> findings = new ArrayList<>();

  private SeriesAudit(PriceHistory history, int lastDay, BusinessCalendar calendar) {
    this.history = history;
    this.calendar = calendar;
    this.lastDay = lastDay;
  }

  /** The findings on the closes up to a business day. */
  public static List<Finding> check(PriceHistory history, int lastDay, BusinessCalendar calendar) {
    SeriesAudit audit = new SeriesAudit(history, lastDay, calendar);
    PriceBreaks breaks = new PriceBreaks(history, lastDay);
    audit.reportHalts(breaks.halts());
    audit.reportLargest(breaks.misprints(), SuspectMisprint::new);
    audit.reportLargest(breaks.splits(), SuspectSplit::new);
    audit.reportLargest(breaks.needlessEvents(), EventAlreadyApplied::new);
    if (history.hasClose(lastDay) && history.hasVolume(history.closeDay(lastDay))) {
      audit.checkRoundness();
    }
    return audit.findings;
  }

  /**
   * A recent halt is a warning, because it lowers the share's usual volume. An older one is only a
   * note: it affects nothing but its own historical scenarios, which are checked separately.
   */
  private void reportHalts(List<PriceBreak> halts) {
    if (halts.isEmpty()) {
      return;
    }
    PriceBreak halt =
        Collections.max(
            halts, Comparator.comparing(this::isRecent).thenComparingInt(PriceBreak::missingDays));
    LocalDate from = calendar.date(halt.from() + 1);
    LocalDate to = calendar.date(halt.to() - 1);
    add(
        halt.to(),
        isRecent(halt)
            ? new PriceGap(history.instrument(), halt.missingDays(), from, to, halts.size())
            : new OldPriceGap(history.instrument(), halt.missingDays(), from, to, halts.size()));
  }

  private boolean isRecent(PriceBreak halt) {
    return halt.to() > lastDay - PriceHistory.VOLUME_DAYS;
  }

  private void reportLargest(List<PriceBreak> jumps, MoveWarning warning) {
    if (!jumps.isEmpty()) {
      PriceBreak jump = Collections.max(jumps, Comparator.comparingDouble(this::size));
      double before = history.close(jump.from());
      double after = history.close(jump.to());
      add(
          jump.to(),
          warning.of(history.instrument(), before, after, calendar.date(jump.to()), jumps.size()));
    }
  }

  /** The absolute log return, net of corporate events. */
  private double size(PriceBreak jump) {
    double ratio = history.close(jump.to()) / history.close(jump.from());
    return Math.abs(Math.log(ratio / history.eventFactor(jump.from(), jump.to())));
  }

  /**
   * Shares trade in ticks, so a real close has two decimals at most, and a run of longer ones has
   * been adjusted by its vendor. Only series with volumes are checked: the rest may be model
   * prices.
   */
  private void checkRoundness() {
    double[] closes = history.closesUpTo(lastDay);
    int[] unround = IntStream.range(0, closes.length).filter(at -> isOffTick(closes[at])).toArray();
    if (unround.length >= LEAST_UNROUND_CLOSES
        && unround[unround.length - 1] - unround[0] < 2 * unround.length) {
      int at = unround[unround.length - 1];
      int day = history.closeDaysUpTo(lastDay)[at];
      add(
          day,
          new AdjustedCloses(history.instrument(), unround.length, closes[at], calendar.date(day)));
    }
  }

  private static boolean isOffTick(double close) {
    return Math.abs(close * 100 - Math.rint(close * 100)) > 0.01 + close * 1e-5;
  }

  private void add(int day, Observation observation) {
    findings.add(observation.about(history.instrument()).at(history.origin(day)));
  }
}
