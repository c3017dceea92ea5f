package co.baluarte.internal.input;

import static co.baluarte.internal.input.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.Problem;
import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Encodings, separators, number and date styles, and damaged lines. */
class AwkwardTextTest {
  private static final String CLEAN =
"""
date,member,account,instrument,quantity
2022-08-31,MUÑOZ,007,ISA,10
2022-08-31,MUÓOZ,7,ISA,-10
""";
  private static final List<String> CLEAN_ROWS =
      List.of("2022-08-31 MUÑOZ 007 ISA 10 CLIENT CASH", "2022-08-31 MUÓOZ 7 ISA -10 CLIENT CASH");

  @TempDir Path folder;

  private Reading<PositionRow> positions(String text) {
    return Reading.of(InputKind.POSITIONS, write(folder, "book.csv", text));
  }

  private Reading<PriceRow> prices(String text) {
    return Reading.of(InputKind.PRICES, write(folder, "ISA.csv", text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32BE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252",
        "IBM850",
        "x-MacRoman"
      })
  void anyUsualEncoding(String encoding) {
    assertThat(
            Reading.of(
                    InputKind.POSITIONS,
                    write(folder, "book.csv", CLEAN.getBytes(Charset.forName(encoding))))
                .lines())
        .isEqualTo(CLEAN_ROWS);
  }

  @Test
  void aFileInTwoEncodingsIsRefusedAtItsLine() {
    byte[] bytes = CLEAN.replace("MUÓOZ", "MU?OZ").getBytes(StandardCharsets.UTF_8);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf('?')] = (byte) 0xd3;
    assertThat(Reading.of(InputKind.POSITIONS, write(folder, "book.csv", bytes)).problem())
        .contains("line 3", "--encoding");
  }

  @Test
  void dressedUpFilesReadAsTheCleanOne() {
    for (String text :
        List.of(
            "\ufeff" + CLEAN.replace("date", "\"date\""),
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.strip(),
            "sep=;\n" + CLEAN.replace(',', ';'),
            CLEAN.replace(',', '\t'),
            CLEAN.replace(',', '|'),
            "Posiciones, cierre de agosto\nFecha:,31/08/2022\n\n" + CLEAN,
            CLEAN.replace("10\n", "10\n\n,,,,\n  \n"),
            CLEAN.replace("\n", ",\n"),
            CLEAN.replace(",", " , "),
            CLEAN.replace("007", "=\"007\""),
            CLEAN.replace("Ñ", "N\u0303"),
            CLEAN + "Total,,,,0\nFuente: CRCC, 2022\n",
            CLEAN.replace(
                "ISA,10\n", "ISA,10\n" + CLEAN.lines().findFirst().orElseThrow() + "\n"))) {
      assertThat(positions(text).lines()).as(text).isEqualTo(CLEAN_ROWS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"es-CO", "en-US", "tr-TR", "ar-EG"})
  void numbersAndDatesIgnoreTheLocaleAndTimeZone(String locale) {
    Locale before = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(locale));
      TimeZone.setDefault(
          TimeZone.getTimeZone(locale.startsWith("e") ? "Pacific/Honolulu" : "Pacific/Auckland"));
      assertThat(
              prices(
"""
FECHA;INSTRUMENTO;CIERRE
2022-08-31 00:00:00-05:00;isa;68,83
31-DIC-2022;isa;4.148,04
2/01/2023;isa;2.450
""")
                  .lines())
          .containsExactly("2022-08-31 ISA 68.83", "2022-12-31 ISA 4148.04", "2023-01-02 ISA 2450");
    } finally {
      Locale.setDefault(before);
      TimeZone.setDefault(zone);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "44804",
        "20220831",
        "31/08/22",
        "8/31/2022",
        "31.08.2022",
        "2022/8/31",
        "31-ago-2022",
        "31-ago.-22",
        "31AUG2022",
        "Aug 31, 2022",
        "miércoles, 31 de agosto de 2022",
        "2022-08-31T23:30:00-05:00",
        "31/08/2022 12:00:00 a. m."
      })
  void dates(String date) {
    assertThat(prices("date;close\n" + date + ";5\n").lines()).containsExactly("2022-08-31 ISA 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2023-02-30", "31/13/2022", "0022-08-31", "2022-13", "2257", "ayer"})
  void impossibleDates(String date) {
    assertThat(prices("date;close\n" + date + ";5\n").problem())
        .contains("line 2, column date, value \"" + date + "\": It is not a date.");
  }

  @Test
  void doubtfulCellsAreSettledByTheRestOfTheFile() {
    assertThat(prices("Fecha;Cierre\n03/04/2024;2.450\n").lines())
        .containsExactly("2024-04-03 ISA 2450");
    assertThat(prices("date,close\n2024-04-03,2.450\n").lines())
        .containsExactly("2024-04-03 ISA 2.45");
    assertThat(prices("date;close\n23/04/2024;2.450\n").lines())
        .containsExactly("2024-04-23 ISA 2450");
    assertThat(prices("Date,Price\n03/04/2024,\"2,450\"\n03/13/2024,\"2,460\"\n").lines())
        .containsExactly("2024-03-04 ISA 2450", "2024-03-13 ISA 2460");
    assertThat(prices("Fecha;Cierre\n03/04/2024;2.450\n").findingCodes())
        .containsExactly("style_assumed", "style_assumed");
    // Monday 4 to Friday 8 March. Day first, 3 August 2024 would be a Saturday.
    assertThat(
            prices(
"""
date,close
03/04/2024,1
03/05/2024,1
03/06/2024,1
03/07/2024,1
03/08/2024,1
""")
                .lines())
        .startsWith("2024-03-04 ISA 1");
  }

  @Test
  void proofFarDownTheFileCounts() {
    List<PriceRow> rows =
        prices("date;close\n" + "03/04/2024;2.450\n".repeat(5000) + "03/13/2024;2,5\n").accepted();
    assertThat(Reading.line(rows.get(0))).isEqualTo("2024-03-04 ISA 2450");
  }

  /** Only the first row is in doubt, and the parts between it and the proof hold no mark. */
  @ParameterizedTest
  @ValueSource(strings = {";2,5", ",\"2,5\"", ";2\uff0c5", ";1.234.567"})
  void proofInTheLastPartOfALargeFileCounts(String proof) {
    char separator = proof.charAt(0);
    String above = "date;close\n2024-04-03;2.450\n" + "2024-04-04;7\n".repeat(4000);
    Path file = write(folder, "ISA.csv", above.replace(';', separator) + "2024-04-05" + proof);
    InputSources sources =
        InputSources.of(null, Map.of(InputKind.PRICES, List.of(file.toString())));
    List<PriceRow> rows =
        new InputReader(sources, ReadOptions.DEFAULT, Map.of(), 4096)
            .readAll(InputKind.PRICES, new Diagnosis());
    assertThat(Reading.line(rows.get(0))).isEqualTo("2024-04-03 ISA 2450");
  }

  @Test
  void whatNothingSettlesIsRefusedWithItsFlag() {
    assertThat(prices("date;close\n2024-04-03;2.450\n").problem())
        .contains("2.45 or 2450", "--decimal comma");
    assertThat(prices("date,close\n03/04/2024,5\n").problem())
        .contains("value \"03/04/2024\"", "--date-order dmy");
    assertThat(prices("date,close\n22-08-31,5\n").problem()).contains("ymd");
    assertThat(positions(CLEAN.replace(",10", ",1.500")).problem()).contains("--decimal");
    assertThat(
            prices("Fecha;Cierre\n2024-04-03;2.450\n2024-04-04;2.46\n2024-04-05;2.470\n")
                .problems())
        .hasSize(2);
    ReadOptions flags =
        new ReadOptions(DecimalMark.COMMA, DateOrder.MDY, null, List.of(), List.of(), List.of());
    assertThat(
            Reading.of(
                    InputKind.PRICES,
                    flags,
                    write(folder, "ISA.csv", "date\tclose\n03/04/2024\t2.450\n"))
                .lines())
        .containsExactly("2024-03-04 ISA 2450");
  }

  @Test
  void decimalsThatMayHaveBeenMeantAsThousandsAreAFinding() {
    assertThat(
            prices("Fecha;Cierre\n2024-04-03;16,800\n2024-04-04;16,380\n2024-04-05;1960,5")
                .findingCodes())
        .containsExactly("style_assumed");
    assertThat(
            positions(
                    "date,member,account,instrument,quantity,trade_price\n"
                        + "2022-08-31,M,A,ISA,1.500,2257.5")
                .findingCodes())
        .containsExactly("style_assumed");
  }

  @Test
  void aStyleIsNeverSettledCellByCell() {
    assertThat(
            prices("date;close\n13/04/2024;1,5\n14/04/2024;2,5\n04/15/2024;3.5\n")
                .diagnosis()
                .problems())
        .extracting(Problem::line, Problem::value)
        .containsExactly(tuple(4L, "04/15/2024"), tuple(4L, "3.5"));
  }

  @Test
  void everyFaultIsReportedInOneRun() {
    Reading<PositionRow> reading =
        positions(
            """
            date,member,account,instrument,quantity,trade_price
            2022-08-31,M,A,ISA,1O,
            2022-08-31,M,A,ISA,--,
            2022-08-31,M,"A,ISA,1,
            2022-08-31,M,A,ISA,NaN,
            2022-08-31,M,A,ISA,1,2257,5
            2022-08-31,M,"B",ISA,1,
            2022-08-31,M,1.23457E+11,#N/A,1,
            2022-08-31,M,A,ISA,1\
            """);
    assertThat(reading.diagnosis().problems())
        .extracting(Problem::line, Problem::column)
        .containsExactly(
            tuple(2L, "quantity"),
            tuple(3L, "quantity"),
            tuple(4L, "account"),
            tuple(5L, "quantity"),
            tuple(6L, ""),
            tuple(8L, "account"),
            tuple(8L, "instrument"),
            tuple(9L, ""));
    assertThat(reading.problems().get(7)).contains("cut off");
  }

  @Test
  void twoStrayQuotesDoNotSwallowTheRowsBetween() {
    String header = "date,member,account,instrument,quantity,note\n";
    assertThat(
            positions(header + "2022-08-31,M,A,ISA,1,\"so\n2022-08-31,M,A,ISA,2,5\"\n").problem())
        .contains("line 2", "quote");
    assertThat(
            positions(
                    header
                        + "2022-08-31,M,A,ISA,1,\"two\n"
                        + "lines, \"\"quoted\"\"\"\n"
                        + "2022-08-31,M,A,ISA,2,\n")
                .accepted())
        .extracting(row -> row.origin().line())
        .containsExactly(2L, 4L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2022-08-31",
        "2022-08-31;M;A;ISA;5",
        "\"2022-08-31,M,A,ISA,5\"",
        "2022-08-31 M A ISA 5",
        "ayer,M,A,ISA,5",
        ",M,A,ISA,5",
        ",,,,5",
        "Total,M,A,ISA,5",
        "2022-08-31,Total,,,5"
      })
  void aDamagedRowIsNoFooter(String line) {
    assertThat(positions(CLEAN + line + "\n").diagnosis().problems())
        .isNotEmpty()
        .allMatch(problem -> problem.line() == 4);
  }

  @Test
  void aRowAboveTheHeaderIsNoTitle() {
    assertThat(positions("2022-08-31,M,A,ISA,5\n" + CLEAN).problem())
        .contains("line 1", "above the header");
  }

  @Test
  void aShortLineAmongFullOnesIsAFinding() {
    assertThat(
            prices("date,close,volume\n2022-08-29,5,1\n2022-08-30,23852106\n2022-08-31,5,1\n")
                .findingCodes())
        .containsExactly("short_lines");
  }

  @Test
  void filesThatAreNoTable() {
    assertThat(positions("").problem()).contains("It is empty.");
    assertThat(positions("<!DOCTYPE html><html>").problem()).contains("web page");
    assertThat(positions(CLEAN + "x".repeat(1_100_000)).problem())
        .contains("line 4", "limit of 1 MB");
    assertThat(positions(CLEAN + '"' + "x".repeat(1_100_000)).problem())
        .contains("line 4", "limit of 1 MB");
    assertThat(positions(",".repeat(20_000) + "\n").problem()).contains("20,000 columns");
    assertThat(positions(",".repeat(20_000)).problem()).contains("20,000 columns");
    assertThat(positions(CLEAN.lines().findFirst().orElseThrow()).findingCodes())
        .containsExactly("no_rows");
  }
}
