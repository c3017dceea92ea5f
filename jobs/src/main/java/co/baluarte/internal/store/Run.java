package co.baluarte.internal.store;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.rulebook.RulebookPart;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.OptionalLong;

/** A completed run: all that is needed to read its results, and to make them again. */
public record Run(
    @Column("Place among the store's completed runs, from 0") long sequence,
    @Column("deltas, stress, fund, backtest, impact or why") String command,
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
        List<TableVersion> tableVersions)
    implements Serializable {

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

  /** An input file, or a file of {@code conf/} that bears on the figures. */
  public record InputUsed(String kind, String location, String sha256, long rows)
      implements Serializable {}

  /** A table's version. */
  public record TableVersion(String table, long version) implements Serializable {}

  public OptionalLong versionOf(StoreTable<?> table) {
    return tableVersions.stream()
        .filter(entry -> entry.table().equals(table.name()))
        .mapToLong(TableVersion::version)
        .findFirst();
  }

  Run completed(long place, List<TableVersion> versions) {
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
        versions);
  }
}
