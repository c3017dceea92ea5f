package co.baluarte.internal.cli.print;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.report.document.PlainText;
import co.baluarte.internal.report.output.WorkbookFile;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** How a query's result is printed. All but the table stream their rows. */
public enum QueryFormat {
  TABLE,
  CSV,
  JSON,
  EXCEL;

  record TooManyRowsToShow(int most) implements Refusal {}

  record TooManyRowsForExcel(int most) implements Refusal {}

  private static final int MOST_TABLE_ROWS = 100_000;

  public void print(Dataset<Row> result, PrintWriter out) {
    switch (this) {
      case TABLE -> printTable(result, out);
      case CSV, EXCEL -> printCsv(result, out);
      case JSON -> printJson(result, out);
    }
  }

  private static void printTable(Dataset<Row> result, PrintWriter out) {
    List<Row> rows = result.takeAsList(MOST_TABLE_ROWS + 1);
    if (rows.size() > MOST_TABLE_ROWS) {
      throw new TooManyRowsToShow(MOST_TABLE_ROWS).exception();
    }
    Grid grid = new Grid(result.columns());
    rows.forEach(row -> grid.add(cells(row).map(QueryFormat::shown).toArray()));
    // A query's names and values are the store's own, in any language.
    grid.print(new Terminal(out, out, Optional.empty()), 0);
  }

  /** An INT is a count or a year, and only a BIGINT is an amount. */
  private static @Nullable Object shown(@Nullable Object cell) {
    return cell instanceof Integer whole ? new Grid.Figure(whole.toString()) : cell;
  }

  private void printCsv(Dataset<Row> result, PrintWriter out) {
    int most = WorkbookFile.ROWS_OF_A_SHEET - 1;
    if (this == EXCEL && result.limit(most + 1).count() > most) {
      throw new TooManyRowsForExcel(most).exception();
    }
    Iterator<Row> rows = result.toLocalIterator();
    // Asking for the first row runs the query, so a faulty one prints no header.
    boolean more = rows.hasNext();
    out.print((this == EXCEL ? "\uFEFF" : "") + line(Arrays.stream(result.columns())));
    for (; more; more = rows.hasNext()) {
      out.print(line(cells(rows.next())));
    }
  }

  private String line(Stream<?> cells) {
    return CsvText.line(cells.map(this::plain).toList()) + "\n";
  }

  private String plain(@Nullable Object cell) {
    return this == EXCEL && cell instanceof String text ? CsvText.inert(text) : PlainText.of(cell);
  }

  private static void printJson(Dataset<Row> result, PrintWriter out) {
    Iterator<Row> rows =
        result.selectExpr("to_json(struct(*), map('ignoreNullFields', 'false'))").toLocalIterator();
    String opening = "[\n";
    while (rows.hasNext()) {
      out.print(opening + rows.next().getString(0));
      opening = ",\n";
    }
    out.print(opening.startsWith("[") ? "[]\n" : "\n]\n");
  }

  private static Stream<@Nullable Object> cells(Row row) {
    return IntStream.range(0, row.size()).mapToObj(row::get);
  }
}
