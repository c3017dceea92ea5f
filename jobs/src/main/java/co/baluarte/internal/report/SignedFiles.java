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
  private record Damage(
      Signature signature, Signature.SignedFile file, Folder packs, String name) {}

  public static final String REPORTS = "reports";

  /**
   * A folder in the store's own reports is named from the store, so that the store can be moved.
   */
  static String placeOf(Folder folder, StoreLocation location) {
    if (!(folder instanceof Folder.Local onDisk)) {
      return (folder.home() + "/").startsWith(location.resolve(REPORTS + "/"))
          ? folder.home().substring(location.resolve("").length())
          : folder.home();
    }
    try {
      Path real = onDisk.path().toRealPath();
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
            new SignedFileDiffers(damage.packs().address(damage.name()), signature.signedBy())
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
          done.add(new SignedFileRestored(damage.packs().address(restore(damage, copy.get()))));
        }
      }
    }
    return done;
  }

  /** Gives the name that it is put back under. */
  private static String restore(Damage damage, byte[] signed) throws IOException {
    Folder packs = damage.packs();
    String name = damage.file().name();
    Superseded superseded = new Superseded(packs);
    PackRecord newest =
        PackRecord.read(packs, damage.signature().files().get(0).name()).orElse(null);
    if (damage.name().equals(name) && newest != null && newest.isAsWritten(packs, name)) {
      // A newer pack has the name now.
      return superseded.keep(name, signed, Instant.now());
    }
    Optional<byte[]> other = packs.read(damage.name());
    if (other.isPresent()) {
      superseded.keep(name, other.get(), Instant.now());
    }
    packs.place(Map.of(damage.name(), signed));
    return damage.name();
  }

  private List<Signature> signatures() {
    return store.read(Tables.SIGNATURES, Partitions.ALL).stream()
        .sorted(Comparator.comparing(Signature::signedAt))
        .toList();
  }

  /** A file is under its own name, unless its pack has been superseded since it was signed. */
  private List<Damage> damage(Signature signature) throws IOException {
    if (!(signature.folder() + "/").startsWith(REPORTS + "/")) {
      return List.of();
    }
    Folder packs = Folder.at(store.location().within(signature.folder()));
    List<Damage> found = new ArrayList<>();
    for (Signature.SignedFile file : signature.files()) {
      List<String> moved = new Superseded(packs).copiesOf(file, signature.signedAt());
      for (String name : moved.isEmpty() ? List.of(file.name()) : moved) {
        if (packs.read(name).map(DigestUtils::sha256Hex).filter(file.sha256()::equals).isEmpty()) {
          found.add(new Damage(signature, file, packs, name));
        }
      }
    }
    return found;
  }
}
