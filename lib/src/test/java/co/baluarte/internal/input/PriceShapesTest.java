package co.baluarte.internal.input;

import static co.baluarte.internal.input.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.PriceRow;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long, wide, daily and one-instrument price files. */
class PriceShapesTest {
  @TempDir Path folder;

  private Reading<PriceRow> read(String name, String... lines) {
    return Reading.of(InputKind.PRICES, write(folder, name, String.join("\n", lines) + "\n"));
  }

  @Test
  void wide() {
    assertThat(
            read(
                    "x.csv",
                    "Fecha;Año;ECO;Cierre ISA;Índice COLCAP;Bancolombia (pref)",
                    "31/08/2022;2022;2257;;1228,33;30580",
                    "1/09/2022;2022;#N/A;19000;-;")
                .lines())
        .containsExactly(
            "2022-08-31 ECOPETROL 2257",
            "2022-08-31 COLCAP 1228.33",
            "2022-08-31 PFBCOLOM 30580",
            "2022-09-01 ISA 19000");
    assertThat(read("x.csv", ",ECO,ISA", "2022-08-31,2257,19170").lines()).hasSize(2);
    assertThat(read("x.csv", "date,ECO,,ISA", "2022-08-31,2257,5,19170").problem())
        .contains("no name");
  }

  @Test
  void aFailedQuoteIsNoCloseWithAFinding() {
    Reading<PriceRow> reading =
        read("ISA.csv", "date,close", "(día),$", "2022-08-30,NaN", "2022-08-31,#N/A");
    assertThat(reading.lines()).containsExactly("2022-08-30 ISA", "2022-08-31 ISA");
    assertThat(reading.diagnosis().findings())
        .extracting(Finding::english)
        .containsExactly("Cells like \"NaN\" are taken as blank: 2.");
  }

  @Test
  void aDailyFileTakesItsDateFromItsName() {
    String[] lines = {
      "Nemotécnico;Último precio;Volúmenes;Cantidad;Emisor",
      "ISA;100,5;1005;10;ISA;EQTY",
      "ETB;-;20;2;ETB;EQTY"
    };
    assertThat(read("Cierre_20220831 (1).csv", lines).lines())
        .containsExactly("2022-08-31 ISA 100.5 10", "2022-08-31 ETB 2");
    assertThat(read("acciones 31-08-2022.csv", lines).lines())
        .startsWith("2022-08-31 ISA 100.5 10");
    assertThat(read("a_20220831.csv", lines[0] + ";", lines[1] + ";").lines())
        .containsExactly("2022-08-31 ISA 100.5 10");
    assertThat(read("a_20220831.csv", "ticker,close,issuer", "ISA,100,5,ISA").problem())
        .contains("4 cells");
    assertThat(read("acciones.csv", lines).problem()).contains("no column for date");
    assertThat(read("a_20220831.csv", "jornada,ticker,close", "2022-08-01,ISA,5").problem())
        .contains("no column for date");
  }

  @ParameterizedTest
  @CsvSource({
    "Grupo Nutresa Stock Price History (2).csv,NUTRESA",
    "Datos históricos de Ecopetrol (ECO).csv,ECOPETROL",
    "PFBCOLOM.CL.csv,PFBCOLOM",
    "Bancolombia (pref).csv,PFBCOLOM",
    "precios_isa_2022.csv,ISA",
    "trm-2209.csv,TRM-2209",
    "Datos históricos USD_COP.csv,USD_COP"
  })
  void aFileOfOneInstrumentTakesItFromItsName(String name, String instrument) {
    assertThat(
            read(name, "Date,Open,Close,Adj Close,Vol.", "2022-08-31,1,2257,1800.5,23.85M").lines())
        .containsExactly("2022-08-31 " + instrument + " 2257 23850000");
  }

  @Test
  void orFromTheFlag() {
    assertThat(read("prices.csv", "date,close", "2022-08-31,5").problem())
        .contains("--prices ECOPETROL=file.csv");
    assertThat(Reading.of(InputKind.PRICES, "eco=" + folder.resolve("prices.csv")).lines())
        .containsExactly("2022-08-31 ECOPETROL 5");
    assertThat(
            Reading.of(
                    InputKind.PRICES,
                    "ISA=" + write(folder, "long.csv", "date,instrument,close\n2022-08-31,ETB,5\n"))
                .problem())
        .contains("names its own instruments");
  }

  @Test
  void aRowValidOverSeveralDays() {
    assertThat(
            read("TRM.csv", "VALOR,VIGENCIADESDE,VIGENCIAHASTA", "4388.02,27/08/2022,29/08/2022")
                .lines())
        .containsExactly(
            "2022-08-27 TRM 4388.02", "2022-08-28 TRM 4388.02", "2022-08-29 TRM 4388.02");
    assertThat(
            read("TRM.csv", "VALOR,VIGENCIADESDE,VIGENCIAHASTA", "4388.02,27/08/2022,29/08/2023")
                .problem())
        .contains("column VIGENCIAHASTA");
  }

  @Test
  void headersOfSeveralLines() {
    Reading<PriceRow> byField =
        read(
            "x.csv",
            "Price,Close,Close,High,High,Volume,Volume",
            "Ticker,EC,ISA.CL,EC,ISA.CL,EC,ISA.CL",
            "Date,,,,,,",
            "2022-08-31,7.5,19170,8,20000,10,20");
    assertThat(byField.lines()).containsExactly("2022-08-31 EC 7.5 10", "2022-08-31 ISA 19170 20");
    assertThat(byField.findingCodes()).containsExactly("adjusted_closes");
    assertThat(
            read(
                    "x.csv",
                    "Ticker,EC,EC,ISA.CL,ISA.CL",
                    "Price,Close,Volume,Close,Volume",
                    "Date,,,,",
                    "2022-08-31,7.5,10,19170,20")
                .lines())
        .isEqualTo(byField.lines());
  }

  @Test
  void adjustedClosesAloneAreAFinding() {
    Reading<PriceRow> reading = read("ISA.csv", "Date,Adj Close", "2022-08-31,1800.5");
    assertThat(reading.lines()).containsExactly("2022-08-31 ISA 1800.5");
    assertThat(reading.findingCodes()).containsExactly("adjusted_closes");
  }

  @Test
  void aMistypedCloseIsNoInstrument() {
    assertThat(read("ISA.csv", "Fecha;Cierr", "2022-08-31;5").problem())
        .contains("Is Cierr the close?");
  }

  @Test
  void aFolderOfDownloadsMayHoldOtherThings() {
    write(folder, "ISA.csv", "date,close\n2022-08-31,5\n");
    write(folder, "book.csv", "date,member,account,instrument,quantity\n2022-08-31,M,A,ISA,1\n");
    write(folder, "recipes.txt", "ajiaco\n");
    write(folder, "photo.png", "x");
    write(folder, "~$ISA.xlsx", "x");
    Reading<PriceRow> reading = Reading.of(InputKind.PRICES, folder);
    assertThat(reading.lines()).containsExactly("2022-08-31 ISA 5");
    assertThat(reading.findingCodes())
        .containsExactly("files_ignored", "files_ignored", "files_ignored");
    write(folder, "ETB.csv", "date,open,clse\n2022-08-31,5,5\n");
    assertThat(Reading.of(InputKind.PRICES, folder).problem()).contains("ETB.csv");
  }
}
