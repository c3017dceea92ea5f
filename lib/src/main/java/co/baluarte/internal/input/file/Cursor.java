package co.baluarte.internal.input.file;

import co.baluarte.internal.input.cell.Cells;
import java.io.Closeable;
import java.io.IOException;

/** Walks over records, and is itself the current one. */
public interface Cursor extends Cells, Closeable {
  boolean next() throws IOException;
}
