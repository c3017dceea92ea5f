package co.baluarte.internal.input;

import co.baluarte.internal.input.table.InputPart;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One file, or one Delta table, whose dialect is settled and whose rows can now be read.
 *
 * @param name as it appears in messages and in each row's origin
 * @param location its absolute path or URI
 * @param sha256 of its bytes, in hex
 * @param parts at least one; a large file has several, in file order
 */
public record InputFile<R>(
    String name, String location, String sha256, FoundFile found, List<InputPart<R>> parts) {
  /** The file by which {@code generate} labels a folder. */
  public static final String SYNTHETIC_MARK = "SYNTHETIC.txt";

  /** Whether it lies in, or one level below, a folder made by generate. */
  public boolean isSynthetic() {
    return Stream.iterate(
            new java.io.File(location()).getParentFile(),
            Objects::nonNull,
            java.io.File::getParentFile)
        .limit(2)
        .anyMatch(folder -> new java.io.File(folder, SYNTHETIC_MARK).isFile());
  }
}
