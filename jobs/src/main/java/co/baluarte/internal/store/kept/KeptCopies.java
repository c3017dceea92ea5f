package co.baluarte.internal.store.kept;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.codec.digest.DigestUtils;

/** Reads kept copies back, and holds each to its hash. It also keeps signed files. */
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
      originals.keySet().stream()
          .filter(key -> seen.add(key) && !isWhole(key))
          .forEach(
              key ->
                  faults.add(
                      lost(key, requireNonNull(originals.get(key)), runId).at(Origin.NOWHERE)));
    }
    return seen.size();
  }

  /** Keeps a file whole, and not as a patch. Gives its hash. */
  public String keep(byte[] content) throws IOException {
    String key = DigestUtils.sha256Hex(content);
    if (!isWhole(key)) {
      new ContentStore(store.location()).put(key, out -> out.write(content));
    }
    return key;
  }

  /** Empty if the copy is missing or damaged. */
  public Optional<byte[]> read(String key) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    return new ContentStore(store.location()).copy(key, content)
        ? Optional.of(content.toByteArray())
        : Optional.empty();
  }

  /** Where a copy is, from the store's folder. */
  public String file(String key) {
    return new ContentStore(store.location()).file(key);
  }

  /**
   * Refuses a copy that is missing or damaged. A failure to write {@code out} is thrown as it is.
   */
  void copy(String key, String original, String runId, OutputStream out) throws IOException {
    if (!new ContentStore(store.locationOf(runId)).copy(key, out)) {
      throw lost(key, original, runId).exception();
    }
  }

  private boolean isWhole(String key) {
    try {
      return new ContentStore(store.location()).hasWhole(key);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Refusal lost(String key, String original, String runId) {
    return new KeptCopyLost(original, file(key), runId);
  }
}
