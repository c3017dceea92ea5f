package co.baluarte.internal.report.output;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

class WorkbookFileTest {
  @Test
  void aTableTooLongForASheetGoesOnInOthersAndTheIndexLeadsToEach() throws IOException {
    Wording wording = new Wording(Language.EN);
    Section calls = new Section(wording, "calls");
    ReportTable table = calls.table("calls");
    IntStream.rangeClosed(1, 7).forEach(amount -> table.row("A", "1", amount));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    // Five rows of each sheet are its titles and heads.
    new WorkbookFile(new Document(wording, "", "", "", List.of(), List.of(), List.of(calls)), 8)
        .write(bytes);

    try (XSSFWorkbook workbook = new XSSFWorkbook(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(workbook)
          .extracting(Sheet::getSheetName)
          .containsExactly("Index", "Calls", "Calls (2)", "Calls (3)");
      assertThat(workbook.getSheet("Calls (2)").getRow(5).getCell(2).getNumericCellValue())
          .isEqualTo(4);
      assertThat(workbook.getSheet("Calls (3)").getLastRowNum()).isEqualTo(5);
      assertThat(workbook.getSheet("Index").getRow(6).getCell(0).getHyperlink().getAddress())
          .isEqualTo("'Calls (2)'!A1");
    }
  }
}
