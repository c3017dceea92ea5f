package co.baluarte.internal.quality;

import co.baluarte.internal.diagnosis.Finding;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.market.BusinessCalendar;
import co.baluarte.internal.market.PriceHistory;
import co.baluarte.internal.market.Quotes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Findings on one instrument's closes. Each kind is one finding, on its worst case. */
public final class SeriesAudit {
  /** Business days with no close, in a series that otherwise has one on nearly every day. */
  private static final int GAP_DAYS = PriceHistory.FRESH_DAYS + 1;

  private static final int REGULAR_RUN = 20;

  /**
   * A move past 5/3 or 3/5 in a day. The worst real day of a liquid Colombian share since 2008 is
   * well inside it.
   */
  private static final double JUMP = Math.log(5.0 / 3);

  /**
   * A split of 4 for 3 or 3 for 2 is smaller than a crash, so it counts only when the ratio is all
   * but exact.
   */
  private static final double[] SMALL_SPLITS = {Math.log(1.5)};

  private static final int LEAST_UNROUND_CLOSES = 20;

  private final PriceHistory history;
  private final BusinessCalendar calendar;
  private final int[] days;
  private final double[] closes;
  private final List<Finding> findings = new ArrayList<>();

  private SeriesAudit(PriceHistory history, int lastDay, BusinessCalendar calendar) {
    this.history = history;
    this.calendar = calendar;
    Quotes quotes = history.quotes();
    int[] entries =
        IntStream.range(0, quotes.days().length)
            .filter(entry -> quotes.days()[entry] <= lastDay && quotes.closes()[entry] > 0)
            .toArray();
    days = Arrays.stream(entries).map(entry -> quotes.days()[entry]).toArray();
    closes = Arrays.stream(entries).mapToDouble(entry -> quotes.closes()[entry]).toArray();
  }

  /** The findings on the closes up to a business day. */
  public static List<Finding> check(PriceHistory history, int lastDay, BusinessCalendar calendar) {
    SeriesAudit audit = new SeriesAudit(history, lastDay, calendar);
    audit.checkGaps();
    audit.checkMoves();
    audit.checkRoundness();
    return audit.findings;
  }

  /**
   * A share that seldom trades has holes by nature, so a gap counts only after a run of daily
   * closes.
   */
  private void checkGaps() {
    List<Integer> gaps =
        IntStream.range(1, days.length)
            .filter(at -> missingBefore(at) >= GAP_DAYS && wasRegularBefore(at))
            .boxed()
            .toList();
    if (!gaps.isEmpty()) {
      int at = Collections.max(gaps, Comparator.comparingInt(this::missingBefore));
      add(
          at,
          Finding.warning(
              "price_gap",
              history.instrument(),
              "%s has no close for %,d business days, from %s to %s, and the last one is carried"
                  + " over them. Gaps like this: %,d.",
              "%s no tiene cierre en %,d días hábiles, del %s al %s, y se arrastra el último."
                  + " Huecos así: %,d.",
              history.instrument(),
              missingBefore(at),
              calendar.date(days[at - 1] + 1),
              calendar.date(days[at] - 1),
              gaps.size()));
    }
  }

  private int missingBefore(int at) {
    return days[at] - days[at - 1] - 1;
  }

  private boolean wasRegularBefore(int at) {
    int run = Math.min(REGULAR_RUN, at - 1);
    return days[at - 1] - days[at - 1 - run] <= run + run / 10;
  }

  private void checkMoves() {
    List<Integer> misprints = new ArrayList<>();
    List<Integer> jumps = new ArrayList<>();
    List<Integer> needlessEvents = new ArrayList<>();
    int at = 1;
    while (at < days.length) {
      double event = history.eventFactor(days[at - 1], days[at]);
      double ratio = closes[at] / closes[at - 1];
      if (event != 1
          && Math.abs(Math.log(event)) > 0.1
          && Math.abs(Math.log(ratio)) < Math.abs(Math.log(event)) / 3) {
        needlessEvents.add(at);
      } else if ((ratio / event > 1.3 || ratio / event < 0.77) && isJump(at)) {
        int back = returnAfter(at);
        (back > 0 ? misprints : jumps).add(at);
        at = Math.max(at, back);
      }
      at++;
    }
    reportMove(
        misprints,
        "suspect_misprint",
        "%s goes from %s to %s on %s and then straight back, which looks like a misprint. Correct"
            + " it, or it becomes a scenario. Cases: %,d.",
        "%s pasa de %s a %s el %s y vuelve enseguida, lo que parece una errata. Corríjala, o será"
            + " un escenario. Casos: %,d.");
    reportMove(
        jumps,
        "suspect_split",
        "%s goes from %s to %s on %s, and no event explains it. If it was a split or a spin-off,"
            + " add it to the events, or it becomes a scenario. Cases: %,d.",
        "%s pasa de %s a %s el %s, y ningún evento lo explica. Si fue un split o una escisión,"
            + " añádalo a los eventos, o será un escenario. Casos: %,d.");
    reportMove(
        needlessEvents,
        "event_already_applied",
        "%s goes only from %s to %s across its event of %s, so the closes look adjusted already and"
            + " the event makes a false jump. Give raw closes, or check the event's date. Cases:"
            + " %,d.",
        "%s pasa solo de %s a %s con su evento del %s: los cierres parecen ya ajustados y el evento"
            + " crea un salto falso. Use cierres sin ajustar, o revise la fecha del evento. Casos:"
            + " %,d.");
  }

  /**
   * The bar rises over days with no close, up to a halving, since a price drifts while nobody
   * trades.
   */
  private boolean isJump(int at) {
    double size = size(at);
    if (size > JUMP + Math.min(0.15, 0.01 * missingBefore(at))) {
      return true;
    }
    return missingBefore(at) == 0
        && Arrays.stream(SMALL_SPLITS).anyMatch(split -> Math.abs(size - split) < 0.01);
  }

  /** The close, of the next three, that undoes most of a jump; else -1. */
  private int returnAfter(int at) {
    for (int later = at + 1; later <= at + 3 && later < days.length; later++) {
      if (Math.abs(Math.log1p(history.move(days[at - 1], days[later])))
          < Math.min(0.2, size(at) / 4)) {
        return later;
      }
    }
    return -1;
  }

  private double size(int at) {
    return Math.abs(
        Math.log(closes[at] / closes[at - 1] / history.eventFactor(days[at - 1], days[at])));
  }

  private void reportMove(List<Integer> cases, String code, String english, String spanish) {
    if (!cases.isEmpty()) {
      int at = Collections.max(cases, Comparator.comparingDouble(this::size));
      add(
          at,
          Finding.warning(
              code,
              history.instrument(),
              english,
              spanish,
              history.instrument(),
              Text.of(closes[at - 1]),
              Text.of(closes[at]),
              calendar.date(days[at]),
              cases.size()));
    }
  }

  /**
   * Shares trade in ticks, so a close has two decimals at most. A volume shows that the series is a
   * traded one, and not a model's price.
   */
  private void checkRoundness() {
    int[] unround =
        IntStream.range(0, days.length)
            .filter(
                at ->
                    Math.abs(closes[at] * 100 - Math.rint(closes[at] * 100))
                        > 0.01 + closes[at] * 1e-5)
            .toArray();
    if (unround.length >= LEAST_UNROUND_CLOSES
        && history.hasVolume(days[days.length - 1])
        && unround[unround.length - 1] - unround[0] < 2 * unround.length) {
      int at = unround[unround.length - 1];
      add(
          at,
          Finding.warning(
              "adjusted_closes",
              history.instrument(),
              "%s has %,d closes that are off any tick, like %s on %s, so they look adjusted for"
                  + " dividends or splits. Hedge ratios and values need raw closes.",
              "%s tiene %,d cierres fuera de toda puja, como %s el %s: parecen ajustados por"
                  + " dividendos o splits. Los deltas y las valoraciones requieren cierres sin"
                  + " ajustar.",
              history.instrument(),
              unround.length,
              Text.of(closes[at]),
              calendar.date(days[at])));
    }
  }

  private void add(int at, Finding finding) {
    findings.add(finding.at(history.origin(days[at])));
  }
}
