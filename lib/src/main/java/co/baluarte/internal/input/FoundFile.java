package co.baluarte.internal.input;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a run came to a file, which bears on how it is read. Runs store this.
 *
 * @param name as it appears in messages
 * @param instrument what {@code NAME=} gave it, or empty
 * @param partitions the values in the names of the folders above it
 * @param inFolder whether the user named a folder above it, and not the file itself
 * @param flag which of the given paths that was
 * @param deltaVersion the version that was read, if it is a Delta table
 */
public record FoundFile(
    String name,
    String instrument,
    Map<String, String> partitions,
    boolean inFolder,
    int flag,
    @Nullable Long deltaVersion)
    implements Serializable {
  FoundFile named(String other) {
    return new FoundFile(name, other, partitions, inFolder, flag, deltaVersion);
  }

  FoundFile atVersion(@Nullable Long version) {
    return new FoundFile(name, instrument, partitions, inFolder, flag, version);
  }
}
