package co.baluarte.internal.store.table;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Commits changes to a table, each on top of the version that it was made for. */
public interface TableEditor {
  /** Another writer committed first. */
  final class LostRace extends RuntimeException {
    public LostRace(@Nullable Throwable cause) {
      super("Another writer committed first", cause);
    }
  }

  /**
   * Puts files that we have just written in place of some partitions' files, and gives the version
   * that has them.
   */
  long replace(
      Stamp stamp, Collection<Partitions> partitions, List<DataFile> replaced, List<DataFile> added)
      throws IOException;

  /**
   * Gives some partitions the rows that they had in an earlier version, which are those of {@code
   * earlier}.
   */
  void restore(Stamp stamp, Collection<Partitions> partitions, long version, List<DataFile> earlier)
      throws IOException;

  /** Adds columns that are null in every row, and then records the store's format. */
  void addColumns(Stamp stamp, List<Field> columns, int format) throws IOException;
}
