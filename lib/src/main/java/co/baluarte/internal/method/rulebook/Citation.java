package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;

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

  /** Whether a cell is as printed, and seems to be a misprint. */
  public boolean doubtsPrint() {
    return cells().anyMatch(cell -> cell.startsWith("misprint"));
  }

  /** Whether a cell is known not to be a typing slip, however far it is from the edition before. */
  public boolean vouchesFor(String column) {
    return isChanged(column) || marks("confirmed:" + column) || marks("misprint:" + column);
  }

  /** The same row, with a what-if's figure in a cell. */
  public Citation withWhatIf(String column) {
    return new Citation(origin, article, (mark + " what_if:" + column).strip(), scanned, note);
  }

  public boolean isWhatIf(String column) {
    return marks("what_if:" + column);
  }

  /** Whether a proposal or an approval has put its own figure in a cell. */
  public boolean isChanged(String column) {
    return marks("proposed:" + column) || marks("approved:" + column);
  }

  /** The article's number alone, without the English words that a shipped edition has after it. */
  public String articleNumber() {
    return article.replaceFirst("(?s)^(\\d+(?:\\.\\d+)+).*", "$1");
  }

  public long settledCells() {
    return cells().filter(cell -> cell.startsWith("settled")).count();
  }

  public long assumedCells() {
    return cells().filter(cell -> cell.startsWith("assumed")).count();
  }

  private boolean marks(String cell) {
    return cells().anyMatch(cell::equals);
  }

  private Stream<String> cells() {
    return Arrays.stream(mark.split(" ", -1));
  }

  @Override
  public String toString() {
    return "article " + article + " (" + origin + (mark.isEmpty() ? "" : "; " + mark) + ")";
  }
}
