package co.baluarte.internal.store.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one of our commits says what it is for. It stands in the commit's {@code engineInfo}, or its
 * {@code userMetadata}.
 *
 * @param after the sequence of the last completed run; -1 if there is none
 * @param seen for a commit that takes changes out, the last version that its maker had read; else
 *     -1
 */
public record Stamp(Purpose purpose, String runId, long after, long seen) {
  public enum Purpose {
    /** A run's rows, which count once its row is in {@code runs}. */
    WRITE,
    /** Takes out what unfinished runs left. */
    UNDO,
    /** Takes out that, and what others changed. */
    REVERT,
    /** Adds columns. */
    MIGRATE
  }

  /** The first release wrote the name alone. */
  private static final Pattern TEXT =
      Pattern.compile(
          "(?:Kernel-[^/]*/)?Baluarte(?: (WRITE|UNDO|REVERT|MIGRATE) run (\\S+) after (-?\\d{1,18})"
              + " seen (-?\\d{1,18}))?");

  static Optional<Stamp> parse(String text) {
    Matcher stamp = TEXT.matcher(text);
    if (!stamp.matches() || text.equals("Baluarte")) {
      return Optional.empty();
    }
    return Optional.of(
        stamp.group(1) == null
            ? new Stamp(Purpose.WRITE, "", -1, -1)
            : new Stamp(
                Purpose.valueOf(stamp.group(1)),
                stamp.group(2),
                Long.parseLong(stamp.group(3)),
                Long.parseLong(stamp.group(4))));
  }

  public boolean isOfFirstRelease() {
    return runId.isEmpty();
  }

  public Stamp to(Purpose other, long lastSeen) {
    return new Stamp(other, runId, after, lastSeen);
  }

  String text() {
    return "Baluarte " + purpose + " run " + runId + " after " + after + " seen " + seen;
  }
}
