package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.testing.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The workbook is written by fastexcel, and read back here by Apache POI. */
class WorkbookTest {
  @Test
  void figuresAreNumbersAndDatesAndNamesAreText(@TempDir Path out) throws IOException {
    Cli.ok("report", "--store", Fixtures.small(), "--date=2022-09-01", "--out", out);
    try (XSSFWorkbook workbook = open(out.resolve("stress-2022-09-01-es.xlsx"))) {
      assertThat(workbook.getSheetName(0)).isEqualTo("Índice");
      Sheet summary = workbook.getSheetAt(1);
      assertThat(summary.getRow(4).getCell(3).getStringCellValue()).isEqualTo("Cobertura 2");
      Row row = summary.getRow(5);
      assertThat(DateUtil.isCellDateFormatted(row.getCell(1))).isTrue();
      assertThat(row.getCell(1).getLocalDateTimeCellValue().toLocalDate())
          .isEqualTo(LocalDate.of(2022, 9, 1));
      assertThat(
              IntStream.of(2, 3, 4).mapToObj(column -> row.getCell(column).getNumericCellValue()))
          .containsExactly(265_500_000.0, 442_500_000.0, -177_000_000.0);
      assertThat(row.getCell(3).getCellStyle().getDataFormatString()).isEqualTo("#,##0");
      assertThat(row.getCell(5).getNumericCellValue()).isCloseTo(5.0 / 3, within(1e-12));
      assertThat(row.getCell(5).getCellStyle().getDataFormatString()).endsWith("%");
      assertThat(summary.getColumnWidth(3) / 256).isBetween("442.500.000".length() + 1, 30);
      List<Cell> cells = new ArrayList<>();
      workbook.forEach(sheet -> sheet.forEach(line -> line.forEach(cells::add)));
      assertThat(cells).noneMatch(cell -> cell.getCellType() == CellType.FORMULA);
      assertThat(
              cells.stream()
                  .filter(cell -> cell.getCellType() == CellType.STRING)
                  .map(Cell::getStringCellValue))
          .contains(Fixtures.FORMULA, Fixtures.MARKUP, "@mine", "PeakDayAmountInPast12Months");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"stress-2023-06-09-es.xlsx", "deltas-2023-06-es.xlsx"})
  void everySheetIsLabelledSyntheticAndHasFrozenHeads(String file) throws IOException {
    try (XSSFWorkbook workbook = open(Fixtures.demo().resolve("reports").resolve(file))) {
      assertThat(workbook.getNumberOfSheets()).isGreaterThan(8);
      for (Sheet sheet : workbook) {
        assertThat(sheet.getRow(2).getCell(0).getStringCellValue()).startsWith("DATOS SINTÉTICOS");
        assertThat(sheet.getPaneInformation().isFreezePane()).isTrue();
        assertThat((int) sheet.getPaneInformation().getHorizontalSplitPosition()).isEqualTo(5);
      }
    }
  }

  private static XSSFWorkbook open(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new XSSFWorkbook(in);
    }
  }
}
