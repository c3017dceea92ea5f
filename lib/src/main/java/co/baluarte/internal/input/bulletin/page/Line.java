package co.baluarte.internal.input.bulletin.page;

import co.baluarte.internal.method.finding.Message;
import java.util.List;

/** One line of a bulletin, in reading order, whichever kind of file it came from. */
public sealed interface Line {
  Place place();

  String text();

  /** Running text, with its spaces as they were. A blank one ends a paragraph. */
  record Words(String text, Place place) implements Line {}

  /**
   * A row of a table whose cells are known.
   *
   * @param afterBreak whether a page may have ended just before it, cutting a row in two
   */
  record Cells(List<String> cells, Place place, boolean afterBreak) implements Line {
    @Override
    public String text() {
      return String.join(" | ", cells);
    }
  }

  /** Something on the page that only a person can read. */
  record Obscured(Message why, String text, Place place) implements Line {}
}
