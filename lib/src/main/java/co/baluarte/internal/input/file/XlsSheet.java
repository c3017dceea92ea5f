package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel 97-2003 workbook, which is read whole into memory. */
record XlsSheet(Location location, int index) implements Slice {
  record PasswordProtected() implements Refusal {}

  record XlsTooLarge() implements Refusal {}

  static List<RawTable> all(Location location, HiddenSheets hidden) throws IOException {
    try (HSSFWorkbook workbook = workbook(location)) {
      List<RawTable> tables = new ArrayList<>();
      for (int sheet = 0; sheet < workbook.getNumberOfSheets(); sheet++) {
        String name = workbook.getSheetName(sheet);
        boolean visible = !workbook.isSheetHidden(sheet) && !workbook.isSheetVeryHidden(sheet);
        if (!hidden.skips(name, visible)) {
          tables.add(RawTable.ofSheet(name, new XlsSheet(location, sheet)));
        }
      }
      return List.copyOf(tables);
    }
  }

  private static HSSFWorkbook workbook(Location location) throws IOException {
    if (location.length() > Limits.XLS_BYTES) {
      throw new UnreadableException(new XlsTooLarge());
    }
    try (InputStream in = location.open(0)) {
      return new HSSFWorkbook(in);
    } catch (EncryptedDocumentException e) {
      throw new UnreadableException(new PasswordProtected());
    }
  }

  @Override
  public Cursor open(IntPredicate wanted) throws IOException {
    return new Rows(workbook(location), index);
  }

  private static final class Rows extends SheetCursor {
    private final HSSFWorkbook workbook;
    private final Iterator<Row> rows;
    private final boolean uncalculated;
    private final Map<Short, String> formats = new HashMap<>();

    Rows(HSSFWorkbook workbook, int sheet) {
      super(
          workbook.getInternalWorkbook().isUsing1904DateWindowing(),
          workbook.getSheetAt(sheet).getMergedRegions().stream()
              .map(MergedRows.Range::of)
              .toList());
      uncalculated = workbook.getSheetAt(sheet).getForceFormulaRecalculation();
      this.workbook = workbook;
      rows = workbook.getSheetAt(sheet).iterator();
    }

    @Override
    public boolean next() {
      if (!rows.hasNext()) {
        return false;
      }
      Row row = rows.next();
      @Nullable Object[] cells = new Object[Math.max(0, row.getLastCellNum())];
      for (Cell cell : row) {
        cells[cell.getColumnIndex()] = value(cell);
      }
      setRow(cells, row.getRowNum() + 1L);
      return true;
    }

    private @Nullable Object value(Cell cell) {
      CellStyle style = cell.getCellStyle();
      return switch (cell.getCellType() == CellType.FORMULA
          ? cell.getCachedFormulaResultType()
          : cell.getCellType()) {
        case NUMERIC ->
            uncalculated
                    && cell.getCellType() == CellType.FORMULA
                    && cell.getNumericCellValue() == 0
                ? UNCALCULATED
                : shown(
                    cell.getNumericCellValue(),
                    style.getDataFormat(),
                    formats.computeIfAbsent(
                        style.getDataFormat(), id -> style.getDataFormatString()));
        case STRING -> cell.getStringCellValue();
        case BOOLEAN -> cell.getBooleanCellValue();
        case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
        default -> null;
      };
    }

    @Override
    public void close() throws IOException {
      workbook.close();
    }
  }
}
