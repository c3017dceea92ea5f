package co.baluarte.internal.store.record;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.FoundFile;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A completed run: all that is needed to read its results, and to make them again. */
public record Run(
    @Column("Place among the store's completed runs, from 0") long sequence,
    @Column("deltas, stress, fund, backtest, impact, why, disclosure, decide, sign or repair")
        String command,
    @Column("First date that it wrote") LocalDate fromDate,
    @Column("Last date that it wrote") LocalDate toDate,
    @Column("When it completed") Instant finishedAt,
    @Column("The flags that repeat it, as a JSON list") List<String> arguments,
    @Column("Every setting as name=value, as a JSON list") List<String> settings,
    @Column("Version of Baluarte") String productVersion,
    @Column("Rulebook editions used, with bulletin and hash, as JSON") List<EditionUsed> editions,
    @Column("Input files, each with its hash and row count, as JSON") List<InputUsed> inputs,
    @Column("Whether any input was made by generate") boolean synthetic,
    @Column("The Delta version of every table when it completed, as JSON")
        List<TableVersion> tableVersions,
    @Column(value = "The store's format when it ran; null for the first", since = 2)
        @Nullable Integer storeFormat,
    @Column(value = "Corrections to figures that its version of Baluarte had", since = 2)
        @Nullable Integer corrections,
    @Column(
            value = "Hash of its copy of conf/ and the user's editions; null if none was kept",
            since = 2)
        @Nullable String keptRules,
    @Column(
            value = "The partitions that it replaced, and their rows' fingerprints, as JSON",
            since = 2)
        List<TableWrite> written,
    @Column(value = "Every change by another tool that has been kept so far, as JSON", since = 2)
        List<KeptChange> keptChanges)
    implements Serializable {

  /** The command of the blank run that stands for one which {@code runs} lacks. */
  public static final String UNKNOWN = "unknown";

  /** An edition, named like {@code equities/2022-08-22}. */
  public record EditionUsed(String edition, String bulletin, String sha256)
      implements Serializable {
    public LocalDate inForce() {
      return LocalDate.parse(edition.substring(edition.indexOf('/') + 1));
    }

    public boolean isOf(RulebookPart part) {
      return edition.startsWith(part.code() + "/");
    }
  }

  /** How the store keeps an input. */
  public enum Keeping {
    /** Byte for byte. */
    COPY,
    /** A gzip file or workbook without its own compression. */
    UNPACKED,
    /** Only its place and hash. */
    REFERENCE
  }

  /**
   * An input file, or a file of {@code conf/} that bears on the figures.
   *
   * @param found how the run came to it; null for {@code conf/}, and in the first format
   * @param kept null if the run kept no inputs
   */
  public record InputUsed(
      String kind,
      String location,
      String sha256,
      long rows,
      @Nullable FoundFile found,
      @Nullable Keeping kept)
      implements Serializable {
    /** Without how it was found and kept. */
    public InputUsed content() {
      return new InputUsed(kind, location, sha256, rows, null, null);
    }

    public InputUsed keptAs(@Nullable Keeping keeping) {
      return new InputUsed(kind, location, sha256, rows, found, keeping);
    }
  }

  /** What a run did to one table: it emptied some partitions, and wrote these. */
  public record TableWrite(String table, List<Partitions> replaced, List<PartitionRows> partitions)
      implements Serializable {
    public Fingerprint fingerprint() {
      return partitions.stream()
          .map(PartitionRows::fingerprint)
          .reduce(Fingerprint.NONE, Fingerprint::plus);
    }
  }

  /** One partition's values, and its rows' fingerprint. */
  public record PartitionRows(List<String> values, Fingerprint fingerprint)
      implements Serializable {}

  /**
   * Another tool's commit that a repair accepted, and the partitions whose rows it changed.
   *
   * @param repair that repair's sequence
   */
  public record KeptChange(
      String table,
      long commit,
      String operation,
      String user,
      Instant madeAt,
      List<Partitions> partitions,
      long repair,
      Instant keptAt)
      implements Serializable {
    public boolean touches(StoreTable<?> other, Partitions slice) {
      return table.equals(other.name()) && partitions.stream().anyMatch(slice::meets);
    }
  }

  /** What a run says of itself before it is stored. */
  public static Run of(
      String command,
      DateRange dates,
      List<String> arguments,
      List<String> settings,
      String productVersion,
      List<EditionUsed> editions,
      List<InputUsed> inputs,
      boolean synthetic) {
    return new Run(
        -1,
        command,
        dates.from(),
        dates.to(),
        Instant.EPOCH,
        arguments,
        settings,
        productVersion,
        editions,
        inputs,
        synthetic,
        List.of(),
        Store.FORMAT_VERSION,
        Correction.ALL.size(),
        null,
        List.of(),
        List.of());
  }

  /** Its settings by name. */
  public Map<String, String> settingValues() {
    Map<String, String> values = new LinkedHashMap<>();
    settings.stream().map(one -> one.split("=", 2)).forEach(one -> values.put(one[0], one[1]));
    return values;
  }

  /** The value of one of its settings; empty if it is older than the setting. */
  public Optional<String> setting(String name) {
    return Optional.ofNullable(settingValues().get(name));
  }

  /** Before there was a setting, every set that there was sized the fund. */
  public FundSets fundSets() {
    return FundSets.parse(setting(FundSets.SETTING).orElse("rulebook,historical,custom"));
  }

  /**
   * The date of the edition that it used for a day: the newest in force by then, or else the one
   * that it was pinned to.
   */
  public Optional<LocalDate> editionOn(RulebookPart part, LocalDate day) {
    NavigableSet<LocalDate> used =
        editions.stream()
            .filter(edition -> edition.isOf(part))
            .map(EditionUsed::inForce)
            .collect(Collectors.toCollection(TreeSet::new));
    return Optional.ofNullable(used.floor(day)).or(() -> used.stream().findFirst());
  }

  public int format() {
    return storeFormat == null ? 1 : storeFormat;
  }

  public Optional<TableWrite> writeOf(StoreTable<?> table) {
    return written.stream().filter(write -> write.table().equals(table.name())).findFirst();
  }

  public Run keeping(List<InputUsed> kept, String rules) {
    return new Run(
        sequence,
        command,
        fromDate,
        toDate,
        finishedAt,
        arguments,
        settings,
        productVersion,
        editions,
        kept,
        synthetic,
        tableVersions,
        storeFormat,
        corrections,
        rules,
        written,
        keptChanges);
  }

  /** A table's version, and since format 2 the hash of that commit. */
  public record TableVersion(String table, long version, @Nullable String commit)
      implements Serializable {}

  Optional<String> commitOf(StoreTable<?> table) {
    return tableVersions.stream()
        .filter(entry -> entry.table().equals(table.name()))
        .findFirst()
        .map(TableVersion::commit);
  }

  public OptionalLong versionOf(StoreTable<?> table) {
    return tableVersions.stream()
        .filter(entry -> entry.table().equals(table.name()))
        .mapToLong(TableVersion::version)
        .findFirst();
  }

  Run completed(
      long place, List<TableVersion> versions, List<TableWrite> writes, List<KeptChange> changes) {
    return new Run(
        place,
        command,
        fromDate,
        toDate,
        Instant.now().truncatedTo(ChronoUnit.MILLIS),
        arguments,
        settings,
        productVersion,
        editions,
        inputs,
        synthetic,
        versions,
        Store.FORMAT_VERSION,
        corrections,
        keptRules,
        writes,
        changes);
  }
}
