package co.baluarte.internal.input;

import static co.baluarte.internal.input.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.Problem;
import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextTableTest {
  @TempDir Path folder;
  private final Diagnosis diagnosis = new Diagnosis();

  @Test
  void theShippedFormAndSpanishExcelsReadAlike() {
    for (byte[] bytes :
        List.of(
            "Name,Share,Limit,From,Article\nÉxito|ISA,14.6%,1.250,2022-04-03,2.5.1\nb,0.375%,,,\n"
                .getBytes(StandardCharsets.UTF_8),
            "Name;Share;Limit;From;Article;\r\nÉxito|ISA;14,60%;1,25;3/04/2022;2.5.1;\r\nb;0,375%;;;;\r\n;;;;;\r\n"
                .getBytes(Charset.forName("windows-1252")))) {
      TextTable table = TextTable.read(write(folder, "t.csv", bytes), diagnosis);
      assertThat(table.header()).containsExactly("name", "share", "limit", "from", "article");
      assertThat(table.lines())
          .extracting(
              line -> line.origin().line(),
              line -> line.text("name"),
              line -> line.number("share"),
              line -> line.number("limit"),
              line -> line.date("from"),
              line -> line.text("absent"))
          .containsExactly(
              tuple(2L, "Éxito|ISA", 0.146, 1.25, LocalDate.of(2022, 4, 3), ""),
              tuple(3L, "b", 0.00375, Double.NaN, null, ""));
    }
    assertThat(diagnosis.problems()).isEmpty();
  }

  @Test
  void faultsNameTheirPlace() {
    TextTable.Line line =
        TextTable.read(write(folder, "t.csv", "a,b\n1O,2023-02-30\n1,4%,x\n"), diagnosis)
            .lines()
            .get(0);
    assertThat(line.number("a")).isNaN();
    assertThat(line.date("b")).isNull();
    assertThat(diagnosis.problems())
        .extracting(Problem::line, Problem::column)
        .containsExactly(tuple(2L, "a"), tuple(2L, "b"), tuple(3L, ""));
  }

  @Test
  void aTableMayBeInAJar() throws IOException {
    try (FileSystem jar =
        FileSystems.newFileSystem(folder.resolve("a.jar"), Map.of("create", "true"))) {
      assertThat(
              TextTable.read(
                      Files.writeString(jar.getPath("t.csv"), "date\n2020-03-13\n"), diagnosis)
                  .lines()
                  .get(0)
                  .date("date"))
          .isEqualTo("2020-03-13");
    }
  }

  @Test
  void csvIsQuotedAndNamesStayText() {
    assertThat(CsvText.line(List.of("a", "b,c", "d\"e", "f\ng", "", CsvText.inert("=1+1"))))
        .isEqualTo("a,\"b,c\",\"d\"\"e\",\"f\ng\",,'=1+1");
  }
}
