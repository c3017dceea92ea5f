package co.baluarte.internal.store.record;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;

/** One person's signature of one pack. Rows are only ever added. */
public record Signature(
    @Column("The day of a stress pack, or the first day of a recalibration pack's month")
        LocalDate date,
    @Column("Tells it from the other signatures of its date") String id,
    @Column("stress or deltas") Kind pack,
    @Column("The name that the signer gave; nothing proves it") String signedBy,
    @Column("When it was signed") Instant signedAt,
    @Column("Whether the pack rested on an open doubt") boolean provisional,
    @Column("Where the pack was: from the store's folder if in its reports, else the whole path")
        String folder,
    @Column("Each file's name and SHA-256 hash, the page first, as JSON") List<SignedFile> files,
    @Column("The ids of the runs that the pack rests on, as a JSON list") List<String> runs)
    implements Serializable {
  /** The two packs. */
  public enum Kind implements Coded {
    STRESS,
    DELTAS;

    /** Like {@code stress-2023-06-09} or {@code deltas-2023-06}. */
    public String stem(LocalDate date) {
      return code() + "-" + (this == STRESS ? date : YearMonth.from(date));
    }
  }

  /** A file of the pack, named from the pack's folder. */
  public record SignedFile(String name, String sha256) implements Serializable {}
}
