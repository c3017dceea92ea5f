package co.baluarte;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** The user's input or request cannot be used as it is. Nothing was written. */
public final class RefusedException extends RuntimeException {
  private static final int SCREENFUL = 30;

  private final List<Problem> problems;
  private final long count;

  /** A refusal for {@code count} problems, of which {@code problems} are the first. */
  public RefusedException(List<Problem> problems, long count) {
    super(describe(problems, count));
    this.problems = List.copyOf(problems);
    this.count = count;
  }

  /** A refusal that concerns no file. */
  public RefusedException(String cause, String remedy) {
    this(List.of(new Problem("", 0, "", "", cause, remedy)), 1);
  }

  /** The problems by file and line: all of them, or the first thousand. */
  public List<Problem> problems() {
    return problems;
  }

  /** How many problems there are in all. */
  public long count() {
    return count;
  }

  private static String describe(List<Problem> problems, long count) {
    StringJoiner text = new StringJoiner("\n");
    problems.stream().limit(SCREENFUL).forEach(problem -> text.add(problem.toString()));
    long unshown = count - Math.min(SCREENFUL, problems.size());
    if (unshown > 0) {
      text.add(String.format(Locale.ROOT, "... and %,d more.", unshown));
    }
    return text.toString();
  }
}
