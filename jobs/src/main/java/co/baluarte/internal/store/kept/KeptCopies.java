package co.baluarte.internal.store.kept;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.Run;
import co.baluarte.internal.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.TaggedOutputStream;

/** Reads kept copies back, and holds each to its hash. */
public record KeptCopies(Store store) {
  record KeptCopyLost(String original, String file, String run) implements Refusal {}

  static final String RULES = "conf/";

  /** Reads every copy that a run names, and gives how many there are. */
  public int check(Diagnosis faults) {
    Set<String> seen = new HashSet<>();
    for (String runId : store.runIds()) {
      Run run = store.run(runId).orElseThrow();
      Map<String, String> originals = new LinkedHashMap<>();
      Optional.ofNullable(run.keptRules()).ifPresent(key -> originals.put(key, RULES));
      run.inputs().stream()
          .filter(InputKeeper::isCopied)
          .forEach(input -> originals.put(InputKeeper.key(input), input.location()));
      originals.forEach(
          (key, original) -> {
            try {
              if (seen.add(key)) {
                copy(key, original, runId, OutputStream.nullOutputStream());
              }
            } catch (RefusedException e) {
              faults.add(lost(key, original, runId).at(Origin.NOWHERE));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
    return seen.size();
  }

  /**
   * Refuses a copy that is missing or damaged. A failure to write {@code out} is thrown as it is.
   */
  void copy(String key, String original, String runId, OutputStream out) throws IOException {
    MessageDigest digest = DigestUtils.getSha256Digest();
    TaggedOutputStream tagged = new TaggedOutputStream(out);
    try (InputStream in =
        new DigestInputStream(new ContentStore(store.location()).open(key), digest)) {
      IOUtils.copyLarge(in, tagged, new byte[1 << 17]);
    } catch (IOException e) {
      tagged.throwIfCauseOf(e);
      throw lost(key, original, runId).exception();
    }
    // An unpacked copy has Zstandard's own checksum alone.
    if (!key.contains("-") && !HexFormat.of().formatHex(digest.digest()).equals(key)) {
      throw lost(key, original, runId).exception();
    }
  }

  private Refusal lost(String key, String original, String runId) {
    return new KeptCopyLost(original, new ContentStore(store.location()).file(key), runId);
  }
}
