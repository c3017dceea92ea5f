package co.baluarte.testing;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.cli.command.Commands;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.StoreTable;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a command in this JVM, on the Spark that all tests share. */
public record Cli(int status, String out, String err) {
  public static Cli run(Object... arguments) {
    SharedSpark.session();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Arrays.stream(arguments)
            .flatMap(
                argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
            .map(Object::toString)
            .toArray(String[]::new);
    return new Cli(
        Commands.run(new PrintWriter(out), new PrintWriter(err), words),
        out.toString(),
        err.toString());
  }

  /** Runs a command that must succeed. A list stands for its elements. */
  public static Cli ok(Object... arguments) {
    Cli result = run(arguments);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  /** Runs a command that must be refused, and returns what it said. */
  public static String refused(Object... arguments) {
    Cli result = run(arguments);
    assertThat(result.status()).as(result.out() + result.err()).isEqualTo(2);
    assertThat(result.err()).doesNotContain("\tat ", "Exception");
    return result.err();
  }

  public static Store store(Path folder) {
    return Store.open(new StoreLocation(folder.toString(), Map.of()));
  }

  public static <R> List<R> rows(Path store, StoreTable<R> table) {
    return store(store).read(table, Partitions.ALL);
  }

  public static String lastRunId(Path store) {
    return store(store).lastRun().orElseThrow().runId();
  }
}
