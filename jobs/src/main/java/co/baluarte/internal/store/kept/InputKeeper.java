package co.baluarte.internal.store.kept;

import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.threads.Parallel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSError;

/** Copies a run's inputs and rules into the store, before the run that names them is written. */
public final class InputKeeper {
  record InputChangedDuringRun(String file) implements Refusal {}

  /** Beyond this, only prices are worth a patch: a large book changes too much in a day. */
  private static final int SMALL_BYTES = 16 << 20;

  /** How far back to look for a file that a new one resembles. */
  private static final int RECENT_RUNS = 20;

  private final Store store;
  private final ContentStore contents;
  private final Map<String, String> hadoopSettings;
  private final long mostBytes;
  private final Map<String, Run.Keeping> kept;

  /**
   * A kind whose files add up to more than {@code mostMegabytes} is kept by reference. {@code kept}
   * has, by hash, the files that this process has copied already, and gains the others.
   */
  public InputKeeper(
      Store store,
      Map<String, String> hadoopSettings,
      long mostMegabytes,
      Map<String, Run.Keeping> kept) {
    this.kept = kept;
    this.store = store;
    this.hadoopSettings = hadoopSettings;
    contents = new ContentStore(store.location());
    mostBytes = Math.min(mostMegabytes, Long.MAX_VALUE >> 20) << 20;
  }

  /** A trial keeps its rules, for its pack, and reads its inputs where they lie. */
  public static Run keepRulesAlone(Run run, RulesCopy rules, StoreLocation scratch)
      throws IOException {
    return run.keeping(run.inputs(), keep(rules, new ContentStore(scratch)));
  }

  private static String keep(RulesCopy rules, ContentStore contents) throws IOException {
    String key = DigestUtils.sha256Hex(rules.archive());
    if (!contents.hasWhole(key)) {
      contents.putLike(key, rules.archive(), Optional.empty());
    }
    return key;
  }

  /** Gives the run, saying how each input was kept. */
  public Run keep(Run run, RulesCopy rules) {
    try {
      String rulesKey = keep(rules, contents);
      List<Run.InputUsed> files =
          run.inputs().stream()
              .filter(input -> input.found() != null && input.found().deltaVersion() == null)
              .toList();
      Map<String, Run.InputUsed> byContent = new LinkedHashMap<>();
      for (List<Run.InputUsed> kind :
          files.stream().collect(Collectors.groupingBy(Run.InputUsed::kind)).values()) {
        if (bytesOf(kind) <= mostBytes) {
          kind.forEach(input -> byContent.putIfAbsent(input.sha256(), input));
        }
      }
      byContent.keySet().removeAll(kept.keySet());
      Parallel.map(List.copyOf(byContent.values()), input -> input.keptAs(copy(input)))
          .forEach(input -> kept.put(input.sha256(), input.kept()));
      return run.keeping(
          run.inputs().stream()
              .map(
                  input ->
                      input.found() == null
                          ? input
                          : input.keptAs(kept.getOrDefault(input.sha256(), Run.Keeping.REFERENCE)))
              .toList(),
          rulesKey);
    } catch (IOException | CompletionException | FSError e) {
      throw StoreException.unwritten(store.location(), e);
    }
  }

  /** A kept input's name among the contents. */
  static String key(Run.InputUsed input) {
    return input.sha256() + (input.kept() == Run.Keeping.UNPACKED ? "-unpacked" : "");
  }

  static boolean isCopied(Run.InputUsed input) {
    return input.kept() != null && input.kept() != Run.Keeping.REFERENCE;
  }

  private long bytesOf(List<Run.InputUsed> inputs) {
    return inputs.stream().map(Run.InputUsed::location).distinct().mapToLong(this::length).sum();
  }

  private long length(String file) {
    try {
      return Location.of(file, hadoopSettings).length();
    } catch (IOException e) {
      throw new InputChangedDuringRun(file).exception();
    }
  }

  private Run.Keeping copy(Run.InputUsed input) throws IOException {
    for (Run.Keeping keeping : List.of(Run.Keeping.COPY, Run.Keeping.UNPACKED)) {
      if (contents.hasWhole(key(input.keptAs(keeping)))) {
        readChecked(input, OutputStream.nullOutputStream());
        return keeping;
      }
    }
    boolean prices = input.kind().equals(InputKind.PRICES.name());
    if (length(input.location()) > (prices ? ContentStore.MOST_BYTES_PATCHED : SMALL_BYTES)) {
      contents.put(input.sha256(), out -> readChecked(input, out));
      return Run.Keeping.COPY;
    }
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    readChecked(input, read);
    byte[] content = read.toByteArray();
    Optional<byte[]> unpacked = prices ? Unpacking.of(content) : Optional.empty();
    Run.Keeping keeping = unpacked.isPresent() ? Run.Keeping.UNPACKED : Run.Keeping.COPY;
    contents.putLike(key(input.keptAs(keeping)), unpacked.orElse(content), earlier(input));
    return keeping;
  }

  /** The copy must be what the figures came from. */
  private void readChecked(Run.InputUsed input, OutputStream out) throws IOException {
    MessageDigest digest = DigestUtils.getSha256Digest();
    try (InputStream in =
        new DigestInputStream(Location.of(input.location(), hadoopSettings).open(0), digest)) {
      IOUtils.copyLarge(in, out, new byte[1 << 16]);
    }
    if (!HexFormat.of().formatHex(digest.digest()).equals(input.sha256())) {
      throw new InputChangedDuringRun(input.location()).exception();
    }
  }

  /**
   * Of the last run that kept this kind, the file at the same place, or else the nearest in rows.
   */
  private Optional<String> earlier(Run.InputUsed input) {
    List<String> ids = store.runIds();
    Comparator<Run.InputUsed> likeness =
        Comparator.<Run.InputUsed, Boolean>comparing(
                other -> !other.location().equals(input.location()))
            .thenComparingLong(other -> Math.abs(other.rows() - input.rows()));
    for (int at = ids.size() - 1; at >= Math.max(0, ids.size() - RECENT_RUNS); at--) {
      Optional<Run.InputUsed> nearest =
          store.run(ids.get(at)).orElseThrow().inputs().stream()
              .filter(other -> isCopied(other) && other.kind().equals(input.kind()))
              .min(likeness);
      if (nearest.isPresent()) {
        return nearest.map(InputKeeper::key);
      }
    }
    return Optional.empty();
  }
}
