package co.baluarte.internal.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook, read as a stream. */
record XlsxSheet(Location location, int index) implements Slice {
  static List<RawTable> all(Location location, List<String> asked) throws IOException {
    XlsxSize.check(location);
    try (ReadableWorkbook workbook = workbook(location)) {
      List<RawTable> tables = new ArrayList<>();
      for (Sheet sheet : workbook.getSheets().toList()) {
        boolean visible = sheet.getVisibility() == SheetVisibility.VISIBLE;
        if (SheetCursor.isOffered(sheet.getName(), visible, asked)) {
          tables.add(RawTable.ofSheet(sheet.getName(), new XlsxSheet(location, sheet.getIndex())));
        }
      }
      return List.copyOf(tables);
    }
  }

  private static ReadableWorkbook workbook(Location location) throws IOException {
    ReadingOptions withFormats = new ReadingOptions(true, true);
    if (location instanceof LocalLocation local) {
      return new ReadableWorkbook(local.path().toFile(), withFormats);
    }
    try (InputStream in = location.open(0)) {
      return new ReadableWorkbook(in, withFormats);
    }
  }

  @Override
  public Cursor open(IntPredicate wanted) throws IOException {
    ReadableWorkbook workbook = workbook(location);
    try {
      return new Rows(workbook, workbook.getSheet(index).orElseThrow().openStream());
    } catch (IOException | RuntimeException e) {
      workbook.close();
      throw e;
    }
  }

  private static final class Rows extends SheetCursor {
    private final ReadableWorkbook workbook;
    private final Stream<Row> stream;
    private final Iterator<Row> rows;

    Rows(ReadableWorkbook workbook, Stream<Row> stream) {
      super(workbook.isDate1904());
      this.workbook = workbook;
      this.stream = stream;
      rows = stream.iterator();
    }

    @Override
    public boolean next() throws IOException {
      if (!rows.hasNext()) {
        return false;
      }
      Row row = rows.next();
      if (row.getCellCount() > Limits.COLUMNS) {
        throw Limits.tooManyColumns(row.getRowNum());
      }
      @Nullable Object[] cells = new Object[row.getCellCount()];
      for (int column = 0; column < cells.length; column++) {
        Cell cell = row.getCell(column);
        cells[column] = cell == null ? null : value(cell);
      }
      set(cells, Math.max(row.getRowNum(), line() + 1));
      return true;
    }

    private @Nullable Object value(Cell cell) {
      Object value = cell.getValue();
      if (value instanceof BigDecimal number) {
        Integer format = cell.getDataFormatId();
        return shown(number.doubleValue(), format == null ? 0 : format, cell.getDataFormatString());
      }
      if (cell.getType() == CellType.ERROR) {
        return Objects.requireNonNullElse(cell.getRawValue(), "#VALUE!");
      }
      return value == null && cell.getFormula() != null ? UNCALCULATED : value;
    }

    @Override
    public void close() throws IOException {
      try (workbook) {
        stream.close();
      }
    }
  }
}
