package co.baluarte.internal.input;

import static co.baluarte.internal.input.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.Workbooks.Formatted;
import co.baluarte.internal.input.Workbooks.Raw;
import co.baluarte.internal.input.Workbooks.Sheet;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.ScenarioRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells whose saved value is not what a spreadsheet shows. */
class WorkbookCellsTest {
  private static final List<String> HEADER =
      List.of("date", "member", "account", "instrument", "quantity", "market");

  @TempDir Path folder;

  private <R> Reading<R> read(InputKind<R> kind, byte[] workbook) {
    return Reading.of(kind, write(folder, "book.xlsx", workbook));
  }

  private static Sheet position(Object date, Object account, Object quantity) {
    return new Sheet("S", HEADER, List.of(date, "M", account, "ISA", quantity));
  }

  private static byte[] leftToCalculate(Object quantity) throws IOException {
    return Workbooks.replaced(
        Workbooks.of("xlsx", position(44804, "A", quantity)),
        "</sheets>",
        "</sheets><calcPr fullCalcOnLoad=\"1\"/>");
  }

  @Test
  void aZeroThatStandsForAFormulasResultIsRefused() throws IOException {
    Raw zero = new Raw("><f>1000-300</f><v>0</v>");
    byte[] oneSheet =
        Workbooks.replaced(
            Workbooks.of("xlsx", position(44804, "A", zero)),
            "</sheetData>",
            "</sheetData><sheetCalcPr fullCalcOnLoad=\"true\"/>");
    byte[] xls =
        Workbooks.edited(
            Workbooks.of("xls", position(44804, "A", 0)),
            workbook -> {
              workbook.getSheetAt(0).getRow(1).getCell(4).setCellFormula("1000-300");
              workbook.getSheetAt(0).setForceFormulaRecalculation(true);
            });

    for (byte[] workbook : List.of(leftToCalculate(zero), oneSheet, xls)) {
      assertThat(read(InputKind.POSITIONS, workbook).problem())
          .contains("book.xlsx, line 2, column quantity", "It is a formula", "calculate it");
    }
  }

  @Test
  void aTypedZeroAGivenResultAndACalculatedZeroAreRead() throws IOException {
    byte[] calculated = Workbooks.of("xlsx", position(44804, "A", new Raw("><f>3-3</f><v>0</v>")));
    byte[] given = leftToCalculate(new Raw("><f>1000-300</f><v>700</v>"));

    assertThat(Stream.of(leftToCalculate(0), given, calculated))
        .map(workbook -> read(InputKind.POSITIONS, workbook).accepted().get(0).quantity())
        .containsExactly(0.0, 700.0, 0.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls"})
  void aCellMergedOverRowsIsInEachOfThem(String extension) throws IOException {
    Sheet sheet =
        new Sheet(
            "S",
            List.of("Posiciones abiertas"),
            HEADER,
            List.of(44804, "M", "A", "ISA", 1, "repo"),
            List.of("", "", "", "ETB", 2),
            List.of("", "", "B", "GEB", 3, "ttv"),
            List.of("", "", "B", "PEI", 4),
            List.of("", "", "Total", "", 10));
    byte[] workbook =
        Workbooks.merged(extension, sheet, "A1:F1", "F3:F5", "A3:A7", "B3:B7", "C3:C4");

    assertThat(read(InputKind.POSITIONS, workbook).lines())
        .containsExactly(
            "2022-08-31 M A ISA 1 CLIENT REPO",
            "2022-08-31 M A ETB 2 CLIENT REPO",
            "2022-08-31 M B GEB 3 CLIENT REPO",
            "2022-08-31 M B PEI 4 CLIENT CASH");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls"})
  void aMergedQuantityNeverCountsTwice(String extension) throws IOException {
    List<Object> first = List.of(44804, "M", "A", "ISA", 100);
    String[] ranges = {"A2:A3", "B2:B3", "C2:C3", "E2:E3"};
    Sheet tall = new Sheet("S", HEADER, first, List.of(""));
    Sheet shared = new Sheet("S", HEADER, first, List.of("", "", "", "ETB"));

    assertThat(read(InputKind.POSITIONS, Workbooks.merged(extension, tall, ranges)).lines())
        .containsExactly("2022-08-31 M A ISA 100 CLIENT CASH");
    assertThat(read(InputKind.POSITIONS, Workbooks.merged(extension, shared, ranges)).problem())
        .contains("line 3, column quantity, value \"100\"", "Unmerge");
  }

  @Test
  void aHeaderMergedOverItsRowOfUnitsIsOneHeader() throws IOException {
    Sheet sheet =
        new Sheet("S", List.of("Fecha", "ISA"), List.of("", "COP"), List.of("2022-08-31", 5));

    assertThat(read(InputKind.PRICES, Workbooks.merged("xlsx", sheet, "A1:A2")).lines())
        .containsExactly("2022-08-31 ISA 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shock|ISA|-0.8|0.00\"%\"|-0.008",
        "shock|ISA|-0.5|0.00\\%;[Red]-0.00\\%|-0.005",
        "shock|ISA|-30|0\" %\"|-0.3",
        "shock|ISA|-0.8|General\"%\"|-0.008",
        "shock %|ISA|-0.8|0.00\"%\"|-0.008",
        "shock|ISA|-0.8|0.00_%|-0.8",
        "shock|TES:10Y|150|0\" pb\"|0.015"
      })
  void aUnitThatTheFormatAddsAsTextCounts(
      String header, String target, double number, String format, double shock) throws IOException {
    Sheet sheet =
        new Sheet(
            "S",
            List.of("scenario", "target", header),
            List.of("a", target, new Formatted(number, format)));

    for (String extension : List.of("xlsx", "xls")) {
      assertThat(read(InputKind.SCENARIOS, Workbooks.of(extension, sheet)).accepted())
          .extracting(ScenarioRow::shock)
          .containsExactly(shock);
    }
  }

  @Test
  void aBondsPriceShownInPerCentOfItsFaceValueStaysAsItIs() throws IOException {
    Sheet sheet =
        new Sheet("S", List.of("date", "TFIT16"), List.of(44804, new Formatted(97.5, "0.00\"%\"")));

    assertThat(read(InputKind.PRICES, Workbooks.of("xlsx", sheet)).lines())
        .containsExactly("2022-08-31 TFIT16 97.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7|\"C\"000|C007",
        "7|\\C000|C007",
        "7|000\\-000|000-007",
        "7|000;000|007",
        "7|\"C\"General|C7",
        "7|\"Cta. \"0|Cta. 7",
        "8909039388|000\\.000\\.000\\-0|890.903.938-8",
        "7|0000\\-0000\\-0000\\-0000|0000-0000-0000-0007",
        "1234567|#,##0|1234567",
        "7|0.00|7",
        "7|0_)|7",
        "123456789012345|General|123456789012345"
      })
  void aCodeIsReadAsItIsShownAndAQuantityAsItsNumber(long number, String format, String account)
      throws IOException {
    Sheet sheet =
        position(44804, new Formatted((double) number, format), new Formatted(20, format));

    for (String extension : List.of("xlsx", "xls")) {
      assertThat(read(InputKind.POSITIONS, Workbooks.of(extension, sheet)).lines())
          .containsExactly("2022-08-31 M " + account + " ISA 20 CLIENT CASH");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2022-08-31", "2022-08-31T23:30:00", "2022-08-31T00:00:00.000Z"})
  void aDateMayBeSavedAsIsoTextAsTheStrictFormatDoes(String date) throws IOException {
    byte[] usual = Workbooks.of("xlsx", position(new Raw(" t=\"d\"><v>" + date + "</v>"), "Ñ", 7));
    byte[] strict =
        Workbooks.replaced(
            Workbooks.replaced(
                usual, "http://schemas.openxmlformats.org/", "http://purl.oclc.org/ooxml/"),
            "/2006/",
            "/");

    for (byte[] workbook : List.of(usual, strict)) {
      assertThat(read(InputKind.POSITIONS, workbook).lines())
          .containsExactly("2022-08-31 M Ñ ISA 7 CLIENT CASH");
    }
  }

  @ParameterizedTest
  @CsvSource({"PROPIA_x000D_,PROPIA", "A_x0024_B,A$B", "A_x005F_x000D_,A_x000D_", "A_x12_,A_x12_"})
  void anEscapedCharacterIsItself(String saved, String account) throws IOException {
    assertThat(
            read(InputKind.POSITIONS, Workbooks.of("xlsx", position(44804, saved, 1))).accepted())
        .extracting(PositionRow::account)
        .containsExactly(account);
  }
}
