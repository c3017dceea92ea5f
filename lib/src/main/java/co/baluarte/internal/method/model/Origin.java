package co.baluarte.internal.method.model;

import java.io.Serializable;

/** Where a value was read: a file as the user named it, and a line or row from 1 (0 for none). */
public record Origin(String file, long line) implements Serializable, Comparable<Origin> {
  public static final Origin NOWHERE = new Origin("", 0);

  /** A file as a whole. */
  public static Origin of(String file) {
    return new Origin(file, 0);
  }

  @Override
  public int compareTo(Origin other) {
    int byFile = file.compareTo(other.file);
    return byFile != 0 ? byFile : Long.compare(line, other.line);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ", line " + line;
  }
}
