package co.baluarte.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.MarginCalculator;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.file.NamedColumn;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.testing.TestBook;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Shapes that real files have. A name that is only a guess never becomes an instrument in silence.
 */
class OtherPeoplesFilesTest {
  @TempDir Path folder;

  private Path write(String name, String lines) {
    return Reading.write(folder, name, lines.replace(" / ", "\n") + "\n");
  }

  private Reading<PriceRow> prices(String name, String lines) {
    return Reading.of(InputKind.PRICES, write(name, lines));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "usdcop.csv|Date,0 / 2024-03-04,3901.5|2024-03-04 USDCOP 3901.5",
        "ibr.csv|,COIBR=RR / Timestamp,Last Quote Close / 2024-03-04,11.51|2024-03-04 IBR 11.51",
        "coltes.csv|Fecha,Valor hoy,Valor ayer / 2024-03-14,301.5,300.5|2024-03-14 COLTES 301.5",
        "coltes.csv|FECHA,VALOR HOY,VALOR AYER / 2024-03-14,301.5,300.5|2024-03-14 COLTES 301.5",
        "ipc.csv|Fecha;Plazo real (días calendario);Índice de Precios al Consumidor;Variación % /"
            + " 31/01/2024;1;130,5;-0,1|2024-01-31 ÍNDICE DE PRECIOS AL CONSUMIDOR 130.5",
        "x.csv|Fecha,Cierre XYZ,Volumen XYZ / 2024-03-14,301.5,7|2024-03-14 XYZ 301.5"
      })
  void aFileOfOneUnknownSeriesGivesOneAndSaysWhereItsNameCameFrom(
      String name, String lines, String expected) {
    Reading<PriceRow> read = prices(name, lines);

    assertThat(read.lines()).containsExactly(expected);
    assertThat(read.findingCodes()).contains("instrument_from_name");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bolsa.csv|Fecha,0,1,2,Version / 2024-03-04,210.5,205.5,201.5,TX1|hourly prices",
        "Acciones.csv|Nemotecnico,Ultimo_Precio / ISA,15000|a date in the file's name will do",
        "power.csv|Fecha,Precio / 2024-01,510.5 / 2024-02,520.5|monthly data",
        "power.csv|Fecha,Precio / ene-24,510.5 / feb-24,520.5|monthly data",
        "data_stock.csv|Date,Close / 2024-03-04,5|Neither a column nor the file's name"
      })
  void whatIsNoDailyCloseOfANamedInstrumentIsRefusedOnce(String name, String lines, String cause) {
    assertThat(prices(name, lines).problem()).contains(cause);
  }

  @Test
  void aFileWithAGeneralNameTakesItsFoldersTicker() {
    Reading<PriceRow> read =
        prices(
            "ISA.CL/data_stock.csv",
            "Date,Close,Volume,Dividends,Stock Splits / 2024-03-04"
                + " 00:00:00-05:00,15123.456789,100,0.0,0.0");

    assertThat(read.lines()).containsExactly("2024-03-04 ISA 15123.456789 100");
    assertThat(read.findingCodes()).contains("adjusted_closes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "GEB.CL/export_final.csv|Date,Close|GEB",
        "precios_GEB/tablero.csv|Date,Close|GEB",
        "GEB_FINAL_v2.csv|Date,Close|GEB",
        "Grupo Aval Pref revisado.csv|Date,Close|PFAVAL",
        "GEB.csv|Date,Auction Close|GEB",
        "GEB.csv|FECHA,PRECIO DE SUBASTA|GEB",
        "GEB.CL/data.csv|Date,Auction Close|GEB",
        "TRM/trm-2209.csv|Date,Close|TRM-2209",
        "TRM/usdcop.csv|Date,Close|USDCOP",
        "ECOPETROL/EC.csv|Date,Close|EC",
        "COLCAP/PFXYZ.csv|Date,Close|PFXYZ",
        "ecopetrol_adr.csv|Date,Close|ECOPETROL_ADR",
        "isa_futuro.csv|Date,Close|ISA_FUTURO",
        "isa_etb.csv|Date,Close|ISA_ETB",
        "BVC/nueva.csv|Date,Close|NUEVA",
        "TRM.csv|Date,TRM-2209|TRM-2209",
        "GEB.csv|Date,Cierre XYZ|XYZ"
      })
  void aKnownTickerBeatsAGuessButNotAnotherInstrumentsName(
      String name, String header, String instrument) {
    Reading<PriceRow> read = prices(name, header + " / 2024-03-04,5");

    assertThat(read.lines()).containsExactly("2024-03-04 " + instrument + " 5");
    assertThat(read.findingCodes()).containsExactly("instrument_from_name");
  }

  @Test
  void aKnownSharesFileGivesItsCloseAndNoOtherInstrument() {
    Reading<PriceRow> official = prices("GEB.csv", "Date,Official Close / 2024-03-04,5");

    assertThat(official.lines()).containsExactly("2024-03-04 GEB 5");
    assertThat(official.findingCodes()).isEmpty();
    assertThat(prices("GEB.csv", "Date,Last Quote,Trades / 2024-03-04,5,9").lines())
        .containsExactly("2024-03-04 GEB 5");
  }

  @Test
  void bancolombiasNewTickersAreShippedAndAnyOtherIsToldOfRenames() {
    write(
        "prices.csv",
        "date,instrument,close / 2025-05-16,BCOLOMBIA,50000 / 2025-05-19,CIBEST.CL,51000 /"
            + " 2025-05-19,PFCIBEST,45000 / 2025-05-19,NUEVA,9");
    MarginCalculator calculator = MarginCalculator.load(folder);
    LocalDate day = LocalDate.of(2025, 5, 19);

    assertThat(Reading.of(InputKind.PRICES, folder.resolve("prices.csv")).accepted())
        .extracting(PriceRow::instrument)
        .containsExactly("BCOLOMBIA", "BCOLOMBIA", "PFBCOLOM", "NUEVA");
    assertThat(calculator.margin(day, Map.of("CIBEST", 10)).equities())
        .isPositive()
        .isEqualTo(calculator.margin(day, Map.of("BCOLOMBIA", 10)).equities());
    assertThatThrownBy(() -> calculator.margin(day, Map.of("NUEVA", 10)))
        .hasMessageContaining("renames.csv");
  }

  @Test
  void aDataFolderMayKeepAShippedRenameApart() {
    write("aliases.csv", "ticker,aliases / CIBEST,");

    assertThat(Aliases.load(InputSources.of(folder.toString(), Map.of()).conf()).ticker("cibest"))
        .isEqualTo("CIBEST");
  }

  @Test
  void anUnknownHeaderIsSettledByAFlagAndAFlagThatNamesNoHeaderIsAWarning() {
    assertThat(prices("bulk.csv", "FECHA,NEMO,PRE_CIE / 14/03/2023,ISA,16250").lines())
        .containsExactly("2023-03-14 ISA 16250");
    Path file = write("odd.csv", "FEC_OP,PAPEL,precio,P_OFI / 14/03/2023,ISA,1,16250");
    List<NamedColumn> columns =
        Stream.of("date=FEC_OP", "instrument=papel", "close=P_OFI", "volume=CANT")
            .map(NamedColumn::parse)
            .toList();
    Reading<PriceRow> read =
        Reading.of(
            InputKind.PRICES,
            new ReadOptions(null, null, null, List.of(), List.of(), columns),
            file);

    assertThat(Reading.of(InputKind.PRICES, file).problem()).contains("--column");
    assertThat(read.lines()).containsExactly("2023-03-14 ISA 16250");
    assertThat(read.reader().unusedColumns()).extracting(Finding::subject).containsExactly("CANT");
  }

  @Test
  void datesThatRunTogetherAreReadThoughTheirZeroIsLost() throws IOException {
    String[] expected = {"2024-03-14 COLCAP 1301.5", "2024-03-01 COLCAP 1291.5"};

    assertThat(prices("COLCAP.csv", "Fecha,Último / 14032024,1301.5 / 1032024,1291.5").lines())
        .containsExactly(expected);
    assertThat(
            sheet(
                    InputKind.PRICES,
                    "COLCAP.xlsx",
                    List.of("Fecha", "Último"),
                    List.of(14032024, 1301.5),
                    List.of(1032024, 1291.5))
                .lines())
        .containsExactly(expected);
  }

  private <R> Reading<R> sheet(InputKind<R> kind, String name, List<?>... rows) throws IOException {
    return Reading.of(
        kind,
        Reading.write(folder, name, Workbooks.xlsx(false, new Workbooks.Sheet("Hoja1", rows))));
  }

  @Test
  void aSheetOfWholeCsvLinesIsReadAsTheCsv() throws IOException {
    Reading<PriceRow> read =
        sheet(
            InputKind.PRICES,
            "COLCAP.xlsx",
            List.of("Fecha,\"Último\",\"Apertura\""),
            List.of(),
            List.of("14.03.2024,\"1.301,50\",\"1.300,00\""));

    assertThat(read.lines()).containsExactly("2024-03-14 COLCAP 1301.5");
    assertThat(read.rows().get(0).origin().line()).isEqualTo(3);
  }

  @Test
  void blocksSideBySideGiveOneSeriesEach() throws IOException {
    Reading<PriceRow> read =
        sheet(
            InputKind.PRICES,
            "bonds.xlsx",
            List.of("TFIT16", "", "", "ISA CB Equity"),
            List.of("Dates", "PX_LAST", "", "Dates", "PX_LAST"),
            List.of("#NAME?", 99.5, "", "2024-03-01", "#N/A N/A"),
            List.of("2024-03-04", 98.5, "", "2024-03-05", 15000),
            List.of("2024-03-05", "#NAME?"));

    assertThat(read.lines())
        .containsExactly(
            "2024-03-04 TFIT16 98.5",
            "2024-03-05 TFIT16",
            "2024-03-01 ISA",
            "2024-03-05 ISA 15000");
    assertThat(read.findingCodes()).contains("missing_quotes");
  }

  @Test
  void boughtAndSoldGiveTheNetQuantityAndNanIsABlank() {
    Path file =
        write(
            "posiciones.csv",
            "Fecha;Miembro;Cuenta;Contrato;Compra;Venta;Precio pactado /"
                + " 2022-08-31;A;1;ISA;100;30;NaN / 2022-08-31;A;2;ISA;;5;nan");

    assertThat(Reading.of(InputKind.POSITIONS, file).accepted())
        .extracting(PositionRow::quantity, row -> Double.isNaN(row.tradePrice()))
        .containsExactly(tuple(70.0, true), tuple(-5.0, true));
  }

  @Test
  void anAccountThatAWorkbookCutToFifteenDigitsIsRefused() throws IOException {
    List<String> header = List.of("date", "member", "account", "instrument", "quantity");

    assertThat(
            sheet(
                    InputKind.POSITIONS,
                    "a.xlsx",
                    header,
                    List.of("2022-08-31", "A", 12345678901234500L, "ISA", 1))
                .problem())
        .contains("line 2", "format the column as text");
    assertThat(
            sheet(
                    InputKind.POSITIONS,
                    "b.xlsx",
                    header,
                    List.of("2022-08-31", "A", "12345678901234567", "ISA", 1))
                .accepted())
        .extracting(PositionRow::account)
        .containsExactly("12345678901234567");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,São Paulo Société",
    "windows-1252,Conceição Crédit",
    "windows-1252,FRANÇA",
    "x-MacRoman,BOGOTÁ",
    "x-MacRoman,Bogotá Medellín",
    "IBM850,MUÑOZ Pérez"
  })
  void aNameKeepsItsLettersInEachOfExcelsCodePages(String page, String name) {
    Path file =
        Reading.write(
            folder,
            "members.csv",
            ("member,name\nA," + name + "\n").getBytes(Charset.forName(page)));

    assertThat(Reading.of(InputKind.MEMBERS, file).accepted())
        .extracting(MemberRow::name)
        .containsExactly(name);
  }

  @Test
  void aDataFolderCarriesItsOwnNamesRenamesClosuresAndSettings() {
    write(
        "prices.csv",
        "dia_op,instrument,close / 2025-05-16,BCOLOMBIA,50000 / 2025-05-19,NUEVA,51000 /"
            + " 2025-05-19,La Petrolera,1800");
    write("headers.csv", "column,names / date,dia_op");
    write("conf/aliases.csv", "ticker,aliases / ECOPETROL,La Petrolera");
    write("renames.csv", "old,new / Bancolombia,NUEVA");
    write("closures.csv", "date,status / 2025-05-20,closed");
    write("settings.properties", "margin.floor_groups=true");
    InputSources sources = InputSources.of(folder.toString(), Map.of());
    MarginCalculator calculator = MarginCalculator.load(folder);
    LocalDate day = LocalDate.of(2025, 5, 19);

    assertThat(
            new InputReader(sources, ReadOptions.DEFAULT, Map.of())
                .readAll(InputKind.PRICES, new Diagnosis()))
        .extracting(PriceRow::instrument)
        .containsExactly("BCOLOMBIA", "BCOLOMBIA", "ECOPETROL");
    assertThat(calculator.margin(day, Map.of("NUEVA", 10)).equities())
        .isEqualTo(
            Math.round(
                510_000
                    * TestBook.SHIPPED
                        .inForce(Segment.EQUITIES, day)
                        .orElseThrow()
                        .parameters(Product.CASH, "BCOLOMBIA", 0)
                        .orElseThrow()
                        .fluctuation()));
    assertThat(Closures.calendar(sources.conf()).isBusinessDay(day.plusDays(1))).isFalse();
    assertThat(SettingsReader.load(sources.conf(), List.of(), List.of()).floorGroups()).isTrue();
    assertThat(sources.unread()).isEmpty();
  }

  @Test
  void aFileNamedNearlyLikeAnInputIsListedUnlessAFlagReplacesItsKind() {
    Stream.of(
            "prices.csv",
            "miembros_2022.csv",
            "positons.csv",
            "events.ods",
            "contract-prices.csv",
            "notas.csv",
            "~$prices.xlsx",
            "informe de precios.pdf")
        .forEach(name -> write(name, "x"));
    Map<InputKind<?>, List<String>> flags =
        Map.of(
            InputKind.EVENTS,
            List.of("other.csv"),
            InputKind.CURVES,
            List.of(folder.resolve("contract-prices.csv").toString()));

    assertThat(InputSources.of(folder.toString(), Map.of()).unread())
        .map(path -> Path.of(path).getFileName().toString())
        .containsExactlyInAnyOrder(
            "miembros_2022.csv", "positons.csv", "events.ods", "contract-prices.csv");
    assertThat(InputSources.of(folder.toString(), flags).unread()).hasSize(2);
  }
}
