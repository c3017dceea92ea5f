package co.baluarte.internal.report;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.kept.KeptCopies;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FilenameUtils;

/** Holds the files that were signed in a store's own {@code reports/} to their hashes. */
public record SignedFiles(Store store) {
  record SignedFileDiffers(String file, String signer) implements Refusal {}

  record SignedCopyLost(String original, String file) implements Refusal {}

  record SignedFileRestored(String file) implements Message {}

  /** A signed file, and the place that should hold it and does not. */
  private record Damage(Signature signature, Signature.SignedFile file, Path packs, Path place) {}

  public static final String REPORTS = "reports";

  /**
   * A folder in the store's own reports is named from the store, so that the store can be moved.
   */
  static String placeOf(Path folder, StoreLocation location) {
    try {
      Path real = folder.toRealPath();
      Path reports =
          location
              .localFolder()
              .map(local -> local.resolve(REPORTS))
              .filter(Files::exists)
              .orElse(null);
      return reports != null && real.startsWith(reports.toRealPath())
          ? FilenameUtils.separatorsToUnix(
              Path.of(REPORTS).resolve(reports.toRealPath().relativize(real)).toString())
          : real.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Also reads the store's copy of every signed file. Gives how many signatures there are. */
  public int check(Diagnosis faults) throws IOException {
    KeptCopies copies = new KeptCopies(store);
    List<Signature> signatures = signatures();
    for (Signature signature : signatures) {
      for (Signature.SignedFile file : signature.files()) {
        if (copies.read(file.sha256()).isEmpty()) {
          faults.add(
              new SignedCopyLost(file.name(), copies.file(file.sha256())).at(Origin.NOWHERE));
        }
      }
      for (Damage damage : damage(signature)) {
        faults.add(
            new SignedFileDiffers(damage.place().toString(), signature.signedBy())
                .at(Origin.NOWHERE));
      }
    }
    return signatures.size();
  }

  /** Puts signed files back from the store's copies, and keeps whatever was in their place. */
  public List<Message> restore() throws IOException {
    List<Message> done = new ArrayList<>();
    for (Signature signature : signatures()) {
      for (Damage damage : damage(signature)) {
        Optional<byte[]> copy = new KeptCopies(store).read(damage.file().sha256());
        if (copy.isPresent()) {
          done.add(new SignedFileRestored(restore(damage, copy.get()).toString()));
        }
      }
    }
    return done;
  }

  private static Path restore(Damage damage, byte[] signed) throws IOException {
    Path packs = damage.packs();
    String name = damage.file().name();
    Superseded superseded = new Superseded(packs);
    PackRecord newest =
        PackRecord.read(packs.resolve(damage.signature().files().get(0).name())).orElse(null);
    if (damage.place().equals(packs.resolve(name))
        && newest != null
        && newest.isAsWritten(packs, name)) {
      // A newer pack has the name now.
      return packs.resolve(superseded.keep(name, signed, Instant.now()));
    }
    if (Files.exists(damage.place())) {
      superseded.keep(name, Files.readAllBytes(damage.place()), Instant.now());
    }
    PackFolder.place(packs, Map.of(packs.relativize(damage.place()).toString(), signed));
    return damage.place();
  }

  private List<Signature> signatures() {
    return store.read(Tables.SIGNATURES, Partitions.ALL).stream()
        .sorted(Comparator.comparing(Signature::signedAt))
        .toList();
  }

  /** A file is under its own name, unless its pack has been superseded since it was signed. */
  private List<Damage> damage(Signature signature) throws IOException {
    Path home = store.location().localFolder().orElse(null);
    if (home == null || !(signature.folder() + "/").startsWith(REPORTS + "/")) {
      return List.of();
    }
    Path packs = home.resolve(signature.folder());
    List<Damage> found = new ArrayList<>();
    for (Signature.SignedFile file : signature.files()) {
      List<Path> moved = new Superseded(packs).copiesOf(file, signature.signedAt());
      for (Path place : moved.isEmpty() ? List.of(packs.resolve(file.name())) : moved) {
        if (!Files.exists(place)
            || !DigestUtils.sha256Hex(Files.readAllBytes(place)).equals(file.sha256())) {
          found.add(new Damage(signature, file, packs, place));
        }
      }
    }
    return found;
  }
}
