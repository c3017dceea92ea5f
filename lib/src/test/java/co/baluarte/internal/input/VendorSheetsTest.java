package co.baluarte.internal.input;

import static co.baluarte.internal.input.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.Workbooks.Formatted;
import co.baluarte.internal.input.Workbooks.Sheet;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.PriceRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sheets as the central bank and price vendors lay them out. */
class VendorSheetsTest {
  private static final Sheet ABOUT = new Sheet("Información", List.of("Serie", "Unidad de medida"));

  @TempDir Path folder;

  private Path workbook(String name, Sheet... sheets) throws IOException {
    return write(folder, name, Workbooks.of("xlsx", sheets));
  }

  private Path portal(String series, String unit, String figure) throws IOException {
    return workbook(
        "graficador.xlsx",
        new Sheet(
            "Datos",
            List.of("Fecha", series),
            List.of("dd/mm/aaaa", unit),
            List.of("02/05/2025", figure),
            List.of("Descargado de sistema del Banco de la República")),
        ABOUT);
  }

  private static List<String> said(Reading<?> reading) {
    return reading.diagnosis().findings().stream().map(Finding::english).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "Tasa Representativa del Mercado (TRM)(Dato diario),Pesos colombianos,TRM",
    "Tasa Representativa del Mercado (TRM),COP/USD,TRM",
    "Índice COLCAP(Dato diario),Índice,COLCAP",
    "Ecopetrol,Dólares,ECOPETROL (DÓLARES)"
  })
  void aRowOfUnitsIsPartOfTheHeader(String series, String unit, String instrument)
      throws IOException {
    assertThat(Reading.of(InputKind.PRICES, portal(series, unit, "4.200,10")).lines())
        .containsExactly("2025-05-02 " + instrument + " 4200.1");
  }

  @Test
  void aUnitThatScalesTheFiguresIsAppliedOrRefused() throws IOException {
    Path rates =
        portal("Títulos de Tesorería (TES), pesos - 1 año(Dato diario)", "Porcentaje", "0,91");
    assertThat(Reading.of(InputKind.CURVES, rates).lines())
        .containsExactly("2025-05-02 TES:1Y 0.0091");

    assertThat(Reading.of(InputKind.PRICES, portal("ISA", "Miles de pesos", "17,5")).problem())
        .contains("column ISA (Miles de pesos)");
  }

  @Test
  void aVendorsNameForTheDateIsKnown() throws IOException {
    Sheet sheet =
        new Sheet(
            "Sheet 1",
            List.of("Exchange Date", "Close", "Net", "%Chg", "Volume", "Turnover - COP"),
            List.of(new Formatted(45086, "yyyy-mm-dd"), 17000, 100, 0.0059, 10, 170000));

    assertThat(Reading.of(InputKind.PRICES, workbook("ISA.xlsx", sheet)).lines())
        .containsExactly("2023-06-09 ISA 17000 10");
  }

  @Test
  void seriesBesideTheDatesOfTheirQueryAreRead() throws IOException {
    Formatted day = new Formatted(45086, "yyyy-mm-dd");
    List<List<?>> rows =
        List.of(
            List.of("Start Date", day, "", "BOND A", "", "", "", "BOND B"),
            List.of("End Date", day, "", "Dates", "YLD_YTM_MID", "PX_LAST", "", "Dates", "PX_LAST"),
            List.of("", "", "", day, 10.1, 97, "", day, 87));
    Path two =
        workbook(
            "a.xlsx",
            new Sheet("ISA", List.of("Fecha", "Last"), List.of(day, 5)),
            new Sheet("BONDS", rows));
    Path one =
        workbook(
            "b.xlsx",
            new Sheet("BONDS", rows.stream().<List<?>>map(row -> row.subList(0, 6)).toList()));
    ReadOptions bonds = new ReadOptions(null, null, null, List.of("bonds"), List.of(), List.of());

    assertThat(Reading.of(InputKind.PRICES, two).lines())
        .containsExactly("2023-06-09 ISA 5", "2023-06-09 BOND A 97", "2023-06-09 BOND B 87");
    assertThat(Reading.of(InputKind.PRICES, one).lines()).containsExactly("2023-06-09 BOND A 97");
    assertThat(Reading.of(InputKind.PRICES, bonds, two).lines()).hasSize(2);
    assertThat(said(Reading.of(InputKind.PRICES, bonds, two)))
        .contains("Sheet BONDS is read, and not ISA.");
  }

  @Test
  void everySheetThatHoldsSomethingAndIsNotReadIsNamed() throws IOException {
    List<List<?>> closes = List.of(List.of("date", "close"), List.of(44804, 5));
    Sheet[] sheets = {
      new Sheet("ISA", closes), ABOUT, new Sheet("Hoja3"), new Sheet("ETB", closes)
    };
    byte[] xlsx =
        Workbooks.replaced(
            Workbooks.of("xlsx", sheets), "name=\"ETB\"", "name=\"ETB\" state=\"hidden\"");
    byte[] xls =
        Workbooks.edited(Workbooks.of("xls", sheets), book -> book.setSheetHidden(3, true));

    for (byte[] workbook : List.of(xlsx, xls)) {
      Reading<PriceRow> reading =
          Reading.of(InputKind.PRICES, write(folder, "prices.xlsx", workbook));
      assertThat(reading.lines()).containsExactly("2022-08-31 ISA 5");
      assertThat(said(reading)).containsExactly("Sheet ISA is read, and not Información, ETB.");
    }
  }

  @Test
  void aFilesTickerNamesItsOnlySheetButNotEachOfSeveral() throws IOException {
    List<List<?>> closes = List.of(List.of("date", "close"), List.of(44804, 5));

    assertThat(
            Reading.of(InputKind.PRICES, workbook("tablero.xlsx", new Sheet("GEB", closes)))
                .lines())
        .containsExactly("2022-08-31 GEB 5");
    assertThat(
            Reading.of(
                    InputKind.PRICES,
                    workbook("GEB.xlsx", new Sheet("GEB", closes), new Sheet("Otra", closes)))
                .lines())
        .containsExactly("2022-08-31 GEB 5", "2022-08-31 OTRA 5");
  }
}
