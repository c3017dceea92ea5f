package co.baluarte.internal.store.record;

import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.DataFileReader;
import co.baluarte.internal.store.table.Field;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A table as text: its columns, and its rows sorted, with tabs between cells. */
record Listing(List<String> columns, List<String> rows) {
  static Listing of(List<String> columns, Stream<? extends List<?>> rows) {
    return new Listing(
        columns,
        rows.map(row -> row.stream().map(Listing::text).collect(Collectors.joining("\t")))
            .sorted()
            .toList());
  }

  static Listing of(Dataset<Row> frame) {
    return of(
        List.of(frame.columns()),
        frame.collectAsList().stream()
            .map(row -> IntStream.range(0, row.size()).mapToObj(row::get).toList()));
  }

  /** Some columns, through the reader that the commands use. */
  static <R> Listing of(Store store, StoreTable<R> table, List<String> columns) {
    Map<String, Field> fields =
        table.fields().stream().collect(Collectors.toMap(Field::name, field -> field));
    List<List<Object>> rows = new ArrayList<>();
    for (DataFile file : store.files(table, Partitions.ALL)) {
      new DataFileReader<>(store.location(), table)
          .readStored(
              file,
              stored ->
                  rows.add(
                      columns.stream()
                          .map(
                              column ->
                                  column.equals(StoreTable.RUN_ID)
                                      ? stored.runId()
                                      : fields.get(column).cell(stored.row()))
                          .toList()));
    }
    return of(columns, rows.stream());
  }

  /**
   * Tables by name, from blocks of a name, a line of columns and the rows, with a blank line
   * between.
   */
  static Map<String, Listing> parse(String text) {
    Map<String, Listing> tables = new TreeMap<>();
    for (String block : text.split("\n\n", -1)) {
      List<String> lines = block.lines().toList();
      tables.put(
          lines.get(0),
          new Listing(List.of(lines.get(1).split("\t", -1)), lines.subList(2, lines.size())));
    }
    return tables;
  }

  private static String text(Object cell) {
    // Double.toString differs between versions of Java.
    return cell instanceof Double number
        ? new BigDecimal(number).round(MathContext.DECIMAL64).stripTrailingZeros().toPlainString()
        : StringEscapeUtils.escapeJava(String.valueOf(cell));
  }
}
