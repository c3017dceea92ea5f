package co.baluarte.internal.input;

import co.baluarte.internal.input.file.Location;
import org.jspecify.annotations.Nullable;

/**
 * A file to open.
 *
 * @param location where the user has or had it
 * @param copy what to read in its place; null to read the file itself
 */
public record SourceFile(FoundFile found, Location location, @Nullable Copy copy) {
  /** A kept copy, and the hash of the file that it stands for. */
  public record Copy(Location content, String sha256) {}
}
