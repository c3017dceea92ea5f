package co.baluarte.internal.cli.sample;

import co.baluarte.internal.generate.SyntheticBook;
import co.baluarte.internal.generate.SyntheticPrices;
import co.baluarte.internal.input.InputFile;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.ResourceRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Saves a synthetic book as a folder that {@code --data} accepts. */
public record DataFolder(Path path, FileFormat format) {
  public record FolderNotEmpty(String folder) implements Refusal {}

  /** The history that goes with a book. */
  public record Market(List<PriceRow> closes, List<CurveRow> curves, List<EventRow> events) {}

  /** Refuses a folder that already holds anything, so that no real input is ever overwritten. */
  public DataFolder {
    String[] content = path.toFile().list();
    if (Files.exists(path) && (content == null || content.length > 0)) {
      throw new FolderNotEmpty(path.toString()).exception();
    }
  }

  /** Adds the margins charged and the house's resources to a book that has been written. */
  public void writeHouse(List<ChargedRow> charged, List<ResourceRow> resources) throws IOException {
    RowFile.write(
        path,
        "charged_margins",
        format == FileFormat.GZIP ? FileFormat.CSV : format,
        InputColumns.CHARGED,
        charged);
    RowFile.write(path, "resources", FileFormat.CSV, InputColumns.RESOURCES, resources);
  }

  /**
   * Returns the number of position rows. With {@code extras}, also writes collateral and scenarios.
   */
  public long write(
      SyntheticBook book, List<LocalDate> days, Market market, boolean extras, String label)
      throws IOException {
    FileFormat plain = format == FileFormat.GZIP ? FileFormat.CSV : format;
    Files.createDirectories(path);
    Files.writeString(path.resolve(InputFile.SYNTHETIC_MARK), label);
    List<CollateralRow> collateral = new ArrayList<>();
    Consumer<CollateralRow> pledged = extras ? collateral::add : unused -> {};
    long rows = 0;
    if (days.size() > 1) {
      try (RowFile<PositionRow> earlier =
          new RowFile<>(path.resolve("positions"), "earlier", format, InputColumns.POSITIONS)) {
        days.subList(0, days.size() - 1).forEach(day -> book.generate(day, earlier, pledged));
        rows += earlier.rows();
      }
    }

    try (RowFile<PositionRow> latest =
        days.size() > 1
            ? new RowFile<>(path.resolve("positions"), "latest", plain, InputColumns.POSITIONS)
            : new RowFile<>(path, "positions", plain, InputColumns.POSITIONS)) {
      book.generate(days.get(days.size() - 1), latest, pledged);
      rows += latest.rows();
    }

    Path prices = path.resolve("prices");
    RowFile.write(prices, "closes", plain, InputColumns.CLOSES, market.closes());
    RowFile.write(path, "curves", plain, InputColumns.CURVES, market.curves());
    RowFile.write(
        prices, "derivatives", plain, InputColumns.CONTRACT_PRICES, book.contractPrices());
    RowFile.write(path, "contracts", FileFormat.CSV, InputColumns.CONTRACTS, book.contracts());
    RowFile.write(path, "members", FileFormat.CSV, InputColumns.MEMBERS, book.members());
    if (!market.events().isEmpty()) {
      RowFile.write(path, "events", FileFormat.CSV, InputColumns.EVENTS, market.events());
    }
    if (extras) {
      RowFile.write(path, "collateral", plain, InputColumns.COLLATERAL, collateral);
      RowFile.write(
          path, "scenarios", FileFormat.CSV, InputColumns.SCENARIOS, SyntheticPrices.scenarios());
    }
    return rows;
  }
}
