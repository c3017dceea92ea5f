package co.baluarte.internal.input;

import static co.baluarte.internal.input.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.Workbooks.Formatted;
import co.baluarte.internal.input.Workbooks.Raw;
import co.baluarte.internal.input.Workbooks.Sheet;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.model.PositionRow;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final List<String> HEADER =
      List.of("Fecha", "Miembro", "Cuenta", "Instrumento", "Cantidad");

  @TempDir Path folder;

  private Path workbook(String extension, Sheet... sheets) throws IOException {
    return write(folder, "book." + extension, Workbooks.of(extension, sheets));
  }

  private static Sheet book(String name, Object quantity) {
    return new Sheet(name, HEADER, List.of(44804, "M", "A", "ISA", quantity));
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls"})
  void cellsAreReadAsTheyAreShown(String extension) throws IOException {
    Path file =
        workbook(
            extension,
            new Sheet(
                "Hoja1",
                List.of("Posiciones abiertas"),
                List.of(),
                HEADER,
                List.of(
                    new Formatted(44804.75, "dd/mm/yyyy hh:mm"),
                    "MUÑOZ",
                    new Formatted(7, "000"),
                    "ISA",
                    new Formatted(-1500, "#,##0;[Red]-#,##0")),
                List.of(44804, "MUÑOZ", 7, "ISA", "1.500"),
                List.of("31-ago-2022", "M", "007", "ISA", 2.125),
                List.of("Total", "", "", "", 2.125)));
    Reading<PositionRow> reading = Reading.of(InputKind.POSITIONS, file);
    assertThat(reading.lines())
        .containsExactly(
            "2022-08-31 MUÑOZ 007 ISA -1500 CLIENT CASH",
            "2022-08-31 MUÑOZ 7 ISA 1500 CLIENT CASH",
            "2022-08-31 M 007 ISA 2.125 CLIENT CASH");
    assertThat(reading.rows()).extracting(row -> row.origin().line()).containsExactly(4L, 5L, 6L);
    Path shocks =
        workbook(
            extension,
            new Sheet(
                "S",
                List.of("scenario", "target", "shock %"),
                List.of("A", "fx", new Formatted(-0.3, "0.0%")),
                List.of("B", "fx", -30)));
    assertThat(Reading.of(InputKind.SCENARIOS, shocks).lines())
        .containsExactly("A fx -0.3", "B fx -0.3");
  }

  @Test
  void aWorkbookMayCountFrom1904() throws IOException {
    Path file =
        write(
            folder,
            "ISA.xlsx",
            Workbooks.xlsx(
                true,
                new Sheet(
                    "S",
                    List.of("date", "close"),
                    List.of(new Formatted(44804 - 1462, "d-mmm-yy"), 5),
                    List.of(44805 - 1462, 6))));
    assertThat(Reading.of(InputKind.PRICES, file).lines())
        .containsExactly("2022-08-31 ISA 5", "2022-09-01 ISA 6");
  }

  @Test
  void aFormulaGivesItsResultOrIsRefused() throws IOException {
    assertThat(
            Reading.of(
                    InputKind.POSITIONS,
                    workbook("xlsx", book("S", new Raw("><f>2+3</f><v>5</v>"))))
                .accepted()
                .get(0)
                .quantity())
        .isEqualTo(5);
    for (String cell :
        List.of(" t=\"e\"><f>1/0</f><v>#DIV/0!</v>", "><f>2+3</f>", "><f>2+3</f><v></v>")) {
      Sheet sheet =
          new Sheet(
              "S", List.of("date", "instrument", "close"), List.of(44804, "ISA", new Raw(cell)));
      assertThat(Reading.of(InputKind.PRICES, workbook("xlsx", sheet)).problem())
          .as(cell)
          .contains("line 2, column close, value \"#");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls"})
  void theSheetIsFoundByItsHeaderItsNameOrTheFlag(String extension) throws IOException {
    assertThat(
            Reading.of(
                    InputKind.POSITIONS,
                    workbook(
                        extension,
                        new Sheet("Notas", List.of("Hola")),
                        book("Datos", 1),
                        new Sheet("Hoja3")))
                .accepted())
        .hasSize(1);
    assertThat(
            Reading.of(
                    InputKind.POSITIONS,
                    workbook(extension, book("Borrador", 1), book("Posiciones", 2)))
                .accepted())
        .extracting(PositionRow::quantity)
        .containsExactly(2.0);
    Path two = workbook(extension, book("Julio", 1), book("Agosto", 2));
    assertThat(Reading.of(InputKind.POSITIONS, two).problem()).contains("Julio, Agosto", "--sheet");
    assertThat(
            Reading.of(
                    InputKind.POSITIONS,
                    new ReadOptions(null, null, null, List.of("agosto"), List.of(), List.of()),
                    two)
                .accepted())
        .extracting(row -> row.origin().file())
        .containsExactly(two + " [Agosto]");
  }

  @Test
  void pricesMayHaveASheetForEachInstrument() throws IOException {
    Path file =
        workbook(
            "xlsx",
            new Sheet("ECO", List.of("date", "close"), List.of(44804, 5)),
            new Sheet("ISA", List.of("date", "close"), List.of(44804, 6)));
    assertThat(Reading.of(InputKind.PRICES, file).lines())
        .containsExactly("2022-08-31 ECOPETROL 5", "2022-08-31 ISA 6");
  }

  @Test
  void datesThatExcelHalfSwappedAreRefused() throws IOException {
    // 08/12/2022 (12 August) became 8 December, serial 44903, and 08/16/2022 stayed text.
    Path file =
        workbook(
            "xlsx",
            new Sheet(
                "S",
                List.of("Date", "ISA"),
                List.of(new Formatted(44903, "dd/mm/yyyy"), 5),
                List.of("08/16/2022", 6)));
    assertThat(Reading.of(InputKind.PRICES, file).problem()).contains("swaps them");
  }

  @Test
  void textSavedAsXlsIsStillText() {
    assertThat(
            Reading.of(InputKind.MEMBERS, write(folder, "members.xls", "member\tname\nM\tUno\n"))
                .lines())
        .containsExactly("M Uno");
  }

  @Test
  void aWorkbookPastTheLimitsIsRefused() throws IOException {
    assertThat(
            Reading.of(InputKind.POSITIONS, workbook("xlsx", book("S", "x".repeat(2 << 20))))
                .problem())
        .contains("limit of 1 MB");
    byte[] bytes = Workbooks.of("xlsx", book("S", 1));
    // The unpacked size is 24 bytes into an entry of the archive's directory.
    int entry = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, Integer.MAX_VALUE);
    assertThat(Reading.of(InputKind.POSITIONS, write(folder, "large.xlsx", bytes)).problem())
        .contains("limit of 1 GB");
  }
}
