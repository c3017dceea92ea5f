package co.baluarte.testing;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.store.table.StoreTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/**
 * A data folder small enough to work by hand. ISA closes at 1,000 unless a test says otherwise, so
 * one share has a margin of 151 and, at a stress of 31%, 159 uncovered.
 */
public record SmallBook(Path data, Path store) {
  public static final String POSITIONS = "date,member,account,instrument,quantity,account_type";

  public static SmallBook in(Path folder) throws IOException {
    return new SmallBook(Files.createDirectories(folder.resolve("data")), folder.resolve("store"))
        .write(
            "prices",
            "date,instrument,close",
            "2023-05-02,ISA,1000",
            "2023-05-31,ISA,1000",
            "2023-06-30,ISA,1000");
  }

  public SmallBook write(String kind, String... lines) throws IOException {
    Files.write(data.resolve(kind + ".csv"), List.of(lines));
    return this;
  }

  public SmallBook positions(String... rows) throws IOException {
    return write(
        "positions", Stream.concat(Stream.of(POSITIONS), Stream.of(rows)).toArray(String[]::new));
  }

  /** Each close, like {@code ISA,40000}, on every business day from January to May 2023. */
  public SmallBook steadyPrices(String... closes) throws IOException {
    Stream<String> rows =
        Closures.calendar().between(LocalDate.of(2023, 1, 2), LocalDate.of(2023, 5, 31)).stream()
            .flatMap(day -> Stream.of(closes).map(close -> day + "," + close));
    return write(
        "prices", Stream.concat(Stream.of("date,instrument,close"), rows).toArray(String[]::new));
  }

  public List<Object> flags() {
    return List.of("--data", data, "--store", store);
  }

  public <R> List<R> rows(StoreTable<R> table) {
    return Cli.rows(store, table);
  }
}
