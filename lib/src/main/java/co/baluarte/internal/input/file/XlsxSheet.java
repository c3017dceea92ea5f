package co.baluarte.internal.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook, read as a stream. */
record XlsxSheet(Bytes file, int index, XlsxMarkup.OfSheet markup) implements Slice {
  /** How the format writes a character that XML would lose, such as _x000D_ for a return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  static List<RawTable> all(Location location, HiddenSheets hidden) throws IOException {
    try (ZipFile archive = XlsxSize.open(location)) {
      XlsxSize.check(archive);
      XlsxMarkup markup = new XlsxMarkup(archive);
      Bytes file = markup.isStrict() ? StrictXlsx.asUsual(archive) : location;
      List<RawTable> tables = new ArrayList<>();
      try (ReadableWorkbook workbook = workbook(file)) {
        for (Sheet sheet : workbook.getSheets().toList()) {
          String name = unescaped(sheet.getName());
          if (!hidden.skips(name, sheet.getVisibility() == SheetVisibility.VISIBLE)) {
            XlsxMarkup.OfSheet own = markup.sheet(sheet.getIndex());
            file = own.isoDates() && file instanceof Location ? StrictXlsx.asUsual(archive) : file;
            tables.add(RawTable.ofSheet(name, new XlsxSheet(file, sheet.getIndex(), own)));
          }
        }
      }
      return List.copyOf(tables);
    }
  }

  private static String unescaped(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
        : text;
  }

  private static ReadableWorkbook workbook(Bytes file) throws IOException {
    ReadingOptions withFormats = new ReadingOptions(true, true);
    if (file instanceof LocalLocation local) {
      return new ReadableWorkbook(local.path().toFile(), withFormats);
    }
    try (InputStream in = file.open(0)) {
      return new ReadableWorkbook(in, withFormats);
    }
  }

  @Override
  public Cursor open(IntPredicate wanted) throws IOException {
    ReadableWorkbook workbook = workbook(file);
    try {
      return new Rows(workbook, workbook.getSheet(index).orElseThrow().openStream(), markup);
    } catch (IOException | RuntimeException e) {
      workbook.close();
      throw e;
    }
  }

  private static final class Rows extends SheetCursor {
    private final ReadableWorkbook workbook;
    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private final boolean uncalculated;

    Rows(ReadableWorkbook workbook, Stream<Row> stream, XlsxMarkup.OfSheet markup) {
      super(workbook.isDate1904(), markup.merges());
      uncalculated = markup.uncalculated();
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
      setRow(cells, Math.max(row.getRowNum(), line() + 1));
      return true;
    }

    private @Nullable Object value(Cell cell) {
      Object value = cell.getValue();
      if (value instanceof BigDecimal number) {
        // A writer that cannot calculate saves 0 for every formula. Any other result was given.
        if (uncalculated && number.signum() == 0 && cell.getFormula() != null) {
          return UNCALCULATED;
        }
        Integer format = cell.getDataFormatId();
        return shown(number.doubleValue(), format == null ? 0 : format, cell.getDataFormatString());
      }
      if (cell.getType() == CellType.ERROR) {
        return Objects.requireNonNullElse(cell.getRawValue(), "#VALUE!");
      }
      if (value instanceof String text) {
        return unescaped(text);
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
