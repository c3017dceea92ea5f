package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Where a row of the rulebook comes from.
 *
 * @param mark the cells that are not plainly as printed, like {@code settled:credit} or {@code
 *     assumed:stress}
 * @param scanned the text of those cells in the scan
 */
public record Citation(Origin origin, String article, String mark, String scanned, String note)
    implements Serializable {
  /** Whether a cell of the row is the project's assumption, and not the bulletin's figure. */
  public boolean assumes(String column) {
    return marks("assumed:" + column);
  }

  /** Whether a cell of the row was illegible in the bulletin. */
  public boolean settles(String column) {
    return marks("settled:" + column);
  }

  private boolean marks(String cell) {
    return Arrays.asList(mark.split(" ", -1)).contains(cell);
  }

  @Override
  public String toString() {
    return "article " + article + " (" + origin + (mark.isEmpty() ? "" : "; " + mark) + ")";
  }
}
