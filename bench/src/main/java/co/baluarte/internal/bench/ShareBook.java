package co.baluarte.internal.bench;

import co.baluarte.internal.block.Hashes;
import co.baluarte.internal.cli.sample.FileFormat;
import co.baluarte.internal.cli.sample.InputColumns;
import co.baluarte.internal.cli.sample.RowFile;
import co.baluarte.internal.generate.SyntheticPrices;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A seeded book of cash shares in client accounts of ten rows each, with 3,500 past moves.
 *
 * @param shuffled whether its rows come in no order, or account by account
 */
record ShareBook(int accounts, int members, FileFormat format, boolean shuffled) {
  private static final int ROWS_AN_ACCOUNT = 10;
  private static final int SCENARIOS = 3500;

  /** Holds the same positions on each of the last {@code days} days. Gives its data folder. */
  Path write(Path parent, BusinessCalendar calendar, int days) throws IOException {
    Path folder = Files.createTempDirectory(parent, "shares");
    // The peer knows only the days that have closes, and on this one only bonds traded.
    Files.writeString(folder.resolve("closures.csv"), "date,status\n2020-03-13,closed\n");
    Edition edition =
        EditionLibrary.shipped().inForce(Segment.EQUITIES, BenchBook.DATE).orElseThrow();
    List<PriceRow> prices =
        SyntheticPrices.between(
            calendar.between(calendar.shift(BenchBook.DATE, -SCENARIOS - 1), BenchBook.DATE),
            true,
            1);
    List<PriceRow> shares =
        prices.stream()
            .filter(
                row ->
                    row.date().equals(BenchBook.DATE)
                        && edition.listed(Product.CASH, row.instrument(), 0).isPresent())
            .toList();
    Set<String> wanted =
        Stream.concat(Stream.of(Product.INDEX), shares.stream().map(PriceRow::instrument))
            .collect(Collectors.toSet());
    RowFile.write(
        folder,
        "prices",
        format,
        InputColumns.CLOSES.subList(0, 3),
        prices.stream().filter(row -> wanted.contains(row.instrument())).toList());
    try (RowFile<PositionRow> file =
        new RowFile<>(folder, "positions", format, InputColumns.POSITIONS.subList(0, 6))) {
      for (LocalDate date :
          calendar.between(calendar.shift(BenchBook.DATE, 1 - days), BenchBook.DATE)) {
        Arrays.stream(order()).forEach(row -> file.accept(position(date, row, shares)));
      }
    }
    return folder;
  }

  private int[] order() {
    int[] rows = IntStream.range(0, accounts * ROWS_AN_ACCOUNT).toArray();
    if (shuffled) {
      ArrayUtils.shuffle(rows, new Random(1));
    }
    return rows;
  }

  /** Each row of the second half is the other side of one in the first. */
  private PositionRow position(LocalDate date, int row, List<PriceRow> shares) {
    int half = accounts * ROWS_AN_ACCOUNT / 2;
    SplittableRandom random =
        new SplittableRandom(Hashes.mix(row < half ? row : (row - half) * 7919L % half));
    PriceRow share = shares.get(random.nextInt(shares.size()));
    double quantity =
        Math.ceil(2e7 * Math.exp(random.nextGaussian()) / share.close())
            * (random.nextBoolean() == row < half ? 1 : -1);
    int account = row / ROWS_AN_ACCOUNT;
    return new PositionRow(
        date,
        "M" + (10_000 + (long) account * members / accounts),
        "A" + account,
        share.instrument(),
        quantity,
        AccountType.CLIENT,
        Market.CASH,
        Double.NaN,
        null,
        Origin.NOWHERE);
  }
}
