package co.baluarte.internal.bench;

import co.baluarte.internal.report.document.PlainText;
import java.util.Locale;

/**
 * One line of the table.
 *
 * @param atLeast true if the peer's time over ours should reach {@code aim}; false if ours over the
 *     peer's should stay within it
 */
record Ratio(String work, double ours, String against, double theirs, boolean atLeast, double aim) {
  static final String HEADER =
      "| Work | Baluarte | Against | Its time | Ratio | Aim | Met |\n|---|--:|---|--:|--:|--:|---|";

  @Override
  public String toString() {
    double ratio = atLeast ? theirs / ours : ours / theirs;
    return String.format(
        Locale.ROOT,
        "| %s | %.2f | %s | %.2f | %.2f times %s | %s %s | %s |",
        work,
        ours,
        against,
        theirs,
        ratio,
        atLeast ? "as fast" : "as long",
        atLeast ? "at least" : "at most",
        PlainText.of(aim),
        (atLeast ? ratio >= aim : ratio <= aim) ? "yes" : "no");
  }
}
