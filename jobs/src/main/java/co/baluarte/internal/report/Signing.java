package co.baluarte.internal.report;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.store.kept.KeptCopies;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.TableOutput;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** Signs the house's pack in a folder: the store keeps its files, and a run records who signed. */
public record Signing(Store store, Folder folder, Signature.Kind kind, LocalDate date) {
  record BlankSigner() implements Refusal {}

  record PackMissing(String file, String flags) implements Refusal {}

  record TrialNotSigned(String file) implements Refusal {}

  record PackAltered(String file, String flags) implements Refusal {}

  record PackOutOfDate(String file, String flags) implements Refusal {}

  record PackUnreadable(String file) implements Refusal {}

  public static final String COMMAND = "sign";

  /**
   * Signs the pack in the first of some languages that the folder has.
   *
   * @param drafts puts the pack together again from the store as it is now
   */
  public Signature sign(
      String by, List<Language> languages, Function<Audience, Draft> drafts, RunWriter writer) {
    if (by.isBlank()) {
      throw new BlankSigner().exception();
    }
    Audience audience = audience(languages);
    String page = audience.fileName(kind.stem(date)) + ".html";
    List<Signature.SignedFile> files = new ArrayList<>();
    PackRecord written;
    try {
      written = verified(page, audience, drafts);
      for (String name : written.names(page)) {
        files.add(
            new Signature.SignedFile(name, keep(folder.read(name).orElseThrow(IOException::new))));
      }
    } catch (IOException e) {
      throw new PackUnreadable(folder.address(page)).exception();
    }
    Signature signature =
        new Signature(
            date,
            UUID.randomUUID().toString(),
            kind,
            by.strip(),
            Instant.now().truncatedTo(ChronoUnit.MILLIS),
            written.provisional(),
            SignedFiles.placeOf(folder, store.location()),
            files,
            written.runs());
    Run run =
        Run.of(
            COMMAND,
            DateRange.of(date),
            List.of(period(), "--by=" + signature.signedBy()),
            List.of(),
            Recorder.productVersion(),
            List.of(),
            List.of(),
            store.lastRun().orElseThrow().row().synthetic());
    writer.write(
        () -> run,
        List.of(
            TableOutput.of(
                Tables.SIGNATURES, Partitions.on(date, signature.id()), List.of(signature))),
        store);
    return signature;
  }

  private Audience audience(List<Language> languages) {
    List<Audience> audiences = languages.stream().map(Audience::house).toList();
    for (Audience audience : audiences) {
      if (folder.has(page(audience, ""))) {
        return audience;
      }
    }
    for (Audience audience : audiences) {
      if (folder.has(page(audience, Sources.TRIAL))) {
        throw new TrialNotSigned(folder.address(page(audience, Sources.TRIAL))).exception();
      }
    }
    throw new PackMissing(folder.address(page(audiences.get(0), "")), flags(audiences.get(0)))
        .exception();
  }

  private String page(Audience audience, String mark) {
    return audience.fileName(kind.stem(date) + mark) + ".html";
  }

  /**
   * Later runs that leave its figures alone, as the next day's do, do not put a pack out of date.
   */
  private PackRecord verified(String page, Audience audience, Function<Audience, Draft> drafts)
      throws IOException {
    PackRecord written = PackRecord.read(folder, page).orElse(null);
    Optional<String> altered =
        written == null ? Optional.of(page) : written.firstAltered(folder, page);
    if (written == null || altered.isPresent()) {
      throw new PackAltered(folder.address(altered.orElseThrow()), flags(audience)).exception();
    }
    Draft draft = drafts.apply(audience);
    PackRecord now = PackRecord.of(draft, draft.document());
    if (!now.cards().equals(written.cards())
        || now.provisional() != written.provisional()
        || !now.behind().equals(written.behind())
        || !Set.copyOf(store.runIds())
            .containsAll(written.runs().stream().filter(id -> !now.runs().contains(id)).toList())) {
      throw new PackOutOfDate(folder.address(page), flags(audience)).exception();
    }
    return written;
  }

  private String keep(byte[] content) {
    try {
      return new KeptCopies(store).keep(content);
    } catch (IOException e) {
      throw StoreException.unwritten(store.location(), e);
    }
  }

  private String period() {
    return kind == Signature.Kind.STRESS ? "--date=" + date : "--month=" + YearMonth.from(date);
  }

  /** Those of the {@code report} command that writes the pack. */
  private String flags(Audience audience) {
    return "%s --lang=%s --store=\"%s\" --out=\"%s\""
        .formatted(period(), audience.language().code(), store.location(), folder.home());
  }
}
