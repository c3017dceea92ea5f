package co.baluarte.internal.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The records of delimited text, before any column has a meaning. */
class CsvFileTest {
  private static RawTable open(byte[] bytes, long partBytes) throws IOException {
    CsvFile.HeaderSigns header = new CsvFile.HeaderSigns("a"::equals, 1);
    return CsvFile.open(new HeldBytes(bytes), null, header, partBytes);
  }

  /** Each record as its line, its cells, and the cell with a stray quote if it has one. */
  private static List<String> records(RawTable table) throws IOException {
    List<String> records = new ArrayList<>();
    for (Slice slice : table.slices()) {
      try (Cursor record = slice.open(column -> true)) {
        while (record.next()) {
          String stray = record.strayQuote() < 0 ? "" : " stray " + record.strayQuote();
          records.add(record.line() + ": " + String.join("|", record.texts()) + stray);
        }
      }
    }
    return records;
  }

  private static List<String> records(String text) throws IOException {
    return records(open(text.getBytes(UTF_8), Long.MAX_VALUE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void recordsAndLinesAreTheSameWhereverTheFileIsCut(String end) throws IOException {
    byte[] text =
        String.join(
                end,
                "a,b,c",
                "1,\"two",
                "lines\",Ñ",
                "",
                "5\" pipe, \"x,\"\"y\"\"\" ,=\"007\"",
                "\"p\"\"q\",\"Big\" Bank,\"r,s\"",
                "7,8,9",
                "1,2,\"never closed")
            .getBytes(UTF_8);
    for (int partBytes = 1; partBytes <= text.length; partBytes++) {
      assertThat(records(open(text, partBytes)))
          .containsExactly(
              "1: a|b|c",
              "2: 1|two" + end + "lines|Ñ",
              "4: ",
              "5: 5\" pipe|x,\"y\"|007",
              "6: p\"q|\"Big\" Bank|r,s stray 1",
              "7: 7|8|9",
              "8: 1|2|\"never closed stray 2");
    }
    assertThat(open(text, 1).slices()).hasSize(7);
  }

  @Test
  void aQuotedCellMayHoldFiftyLineBreaks() throws IOException {
    assertThat(records("a,b\n1,\"" + "x\n".repeat(50) + "\"\n3,4\n"))
        .hasSize(3)
        .endsWith("53: 3|4");
    assertThat(records("a,b\n1,\"" + "x\n".repeat(51) + "y\"\n3,4\n"))
        .startsWith("1: a|b", "2: 1|\"x stray 1", "3: x")
        .endsWith("54: 3|4");
  }

  @Test
  void aStrayQuoteFarFromTheNextSpoilsOnlyItsLine() throws IOException {
    assertThat(records("a,b\n1,\"x\n" + ("3," + "4".repeat(60) + "\n").repeat(20_000) + "5,\"6\""))
        .hasSize(20_003)
        .startsWith("1: a|b", "2: 1|\"x stray 1")
        .endsWith("20003: 5|6");
  }

  @Test
  void aQuoteAfterATabOpensNoCell() throws IOException {
    assertThat(records("a,b\n1,\t\"x\"\n")).endsWith("2: 1|\"x\"");
  }

  @Test
  void declaredSpacesMayAlignTheColumns() throws IOException {
    assertThat(records("sep= \na   b\n 1  22\n")).endsWith("2: a|b", "3: 1|22");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Peña",
    "windows-1252, Ação",
    "windows-1252, Nº 1",
    "windows-1252, “x”",
    "IBM850, Muñoz",
    "IBM850, CRÉDITO",
    "x-MacRoman, José",
    "x-MacRoman, ÁVILA MUÑOZ",
    "UTF-8, Ó"
  })
  void oneWordOnTheLastLineSettlesTheEncoding(String encoding, String word) throws IOException {
    String text = "a,b\n" + "1,plain text\n".repeat(6000) + "2," + word;
    assertThat(records(open(text.getBytes(Charset.forName(encoding)), Long.MAX_VALUE)))
        .endsWith("6002: 2|" + word);
  }
}
