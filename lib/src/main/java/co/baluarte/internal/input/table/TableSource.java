package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Text;
import java.util.List;
import java.util.Map;

/**
 * What is known of a table from outside it.
 *
 * @param name as in messages
 * @param titles the names that may hold its date or its instrument, best first: a sheet's, a file's
 * @param folder the name of the folder that it is in
 * @param alone whether it is the only table that is read from its file
 * @param instrument the one that the user gave it, or empty
 * @param partitions the {@code column=value} folders above it
 */
public record TableSource(
    String name,
    List<String> titles,
    String folder,
    boolean alone,
    String instrument,
    Map<String, String> partitions) {
  /** One block of the table, which has a title of its own. */
  public TableSource block(String title) {
    return new TableSource(
        name + " [" + Text.shown(title) + "]", List.of(), "", false, title, partitions);
  }
}
