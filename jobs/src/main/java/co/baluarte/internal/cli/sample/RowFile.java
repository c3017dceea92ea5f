package co.baluarte.internal.cli.sample;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.report.document.PlainText;
import co.baluarte.internal.store.table.CellWriteSupport;
import co.baluarte.internal.store.table.ColumnType;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.jspecify.annotations.Nullable;

/** One generated input file, written row by row. */
public final class RowFile<R> implements Consumer<R>, Closeable {
  /** A column, and how to take its cell from a row. NaN and null are blank. */
  public record Cell<R>(String name, ColumnType type, Function<R, @Nullable Object> of) {}

  private final List<Cell<R>> columns;
  private final @Nullable Object[] cells;
  private final @Nullable ParquetWriter<@Nullable Object[]> parquet;
  private final Writer text;
  private long rows;

  /** Creates {@code name} with the format's extension. */
  public RowFile(Path folder, String name, FileFormat format, List<Cell<R>> columns)
      throws IOException {
    this.columns = columns;
    cells = new Object[columns.size()];
    Files.createDirectories(folder);
    if (format == FileFormat.PARQUET) {
      Map<String, ColumnType> types = new LinkedHashMap<>();
      columns.forEach(column -> types.put(column.name(), column.type()));
      parquet =
          CellWriteSupport.open(new LocalOutputFile(folder.resolve(name + ".parquet")), types);
      text = Writer.nullWriter();
    } else {
      boolean gzip = format == FileFormat.GZIP;
      OutputStream file = Files.newOutputStream(folder.resolve(name + (gzip ? ".csv.gz" : ".csv")));
      OutputStream out = gzip ? new GZIPOutputStream(file) : file;
      parquet = null;
      text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
      text.write(CsvText.line(columns.stream().map(Cell::name).toList()) + "\n");
    }
  }

  public static <R> void write(
      Path folder, String name, FileFormat format, List<Cell<R>> columns, Iterable<R> rows)
      throws IOException {
    try (RowFile<R> file = new RowFile<>(folder, name, format, columns)) {
      rows.forEach(file);
    }
  }

  public long rows() {
    return rows;
  }

  @Override
  public void accept(R row) {
    rows++;
    for (int column = 0; column < cells.length; column++) {
      Object cell = columns.get(column).of().apply(row);
      cells[column] = cell instanceof Double number && number.isNaN() ? null : cell;
    }
    try {
      if (parquet != null) {
        parquet.write(cells);
      } else {
        text.write(CsvText.line(Arrays.stream(cells).map(PlainText::of).toList()) + "\n");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    text.close();
    if (parquet != null) {
      parquet.close();
    }
  }
}
