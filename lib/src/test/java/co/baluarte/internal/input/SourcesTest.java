package co.baluarte.internal.input;

import static co.baluarte.internal.input.Reading.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.Problem;
import co.baluarte.RefusedException;
import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.InputPart;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.PositionRow;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders, paths, hashes and the parts of a large file. */
class SourcesTest {
  private static final String BOOK =
      "date,member,account,instrument,quantity\n2022-08-31,M,A,ISA,1\n";

  @TempDir Path folder;

  @Test
  void aDataFolderHoldsInputsByKindUnderAnyName() {
    Path data = folder.resolve("OneDrive - Camara/2026 [v2] 100% #1");
    write(data, "Positions.CSV", BOOK);
    write(data, "positions.old.csv", "ignored");
    write(data, "prices/ISA.csv", "date,close\n2022-08-31,5\n");
    write(data, "members.csv", "ignored");
    Path members = write(folder, "others.csv", "member\nM\n");
    InputSources sources =
        InputSources.of(data.toString(), Map.of(InputKind.MEMBERS, List.of(members.toString())));
    assertThat(sources.arguments())
        .containsExactly(
            "--prices",
            data + "/prices",
            "--positions",
            data + "/Positions.CSV",
            "--members",
            members.toString());
    assertThat(sources.has(InputKind.EVENTS)).isFalse();
    Diagnosis diagnosis = new Diagnosis();
    InputReader reader = new InputReader(sources, ReadOptions.DEFAULT, Map.of());
    assertThat(InputKind.ALL)
        .map(kind -> reader.readAll(kind, diagnosis).size())
        .containsExactly(1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0);
    assertThat(diagnosis.problems()).isEmpty();
    assertThat(Reading.of(InputKind.POSITIONS, "file:" + data + "/Positions.CSV").accepted())
        .hasSize(1);
  }

  @Test
  void optionsGiveTheirFlagsBack() {
    assertThat(
            new ReadOptions(
                    DecimalMark.COMMA,
                    DateOrder.MDY,
                    "cp1252",
                    List.of("Hoja 1"),
                    List.of("bvc"),
                    List.of())
                .arguments())
        .containsExactly(
            "--decimal",
            "comma",
            "--date-order",
            "mdy",
            "--encoding",
            "windows-1252",
            "--sheet",
            "Hoja 1",
            "--prefer",
            Path.of("bvc").toAbsolutePath().toString());
    assertThat(ReadOptions.DEFAULT.arguments()).isEmpty();
  }

  @Test
  void eachFileOfAFolderIsReadByItsOwnHeader() throws IOException {
    write(folder, "a.csv", BOOK);
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("b.csv.gz")))) {
      out.write(
          "quantity;instrument;account;member;date\n2;ISA;B;N;2022-08-31\n"
              .getBytes(StandardCharsets.UTF_16));
    }
    write(
        folder,
        "market=repo/date=2022-08-30/part-0.csv",
        "member,account,instrument,quantity\nM,C,ISA,3\n");
    assertThat(Reading.of(InputKind.POSITIONS, folder).lines())
        .containsExactly(
            "2022-08-31 M A ISA 1 CLIENT CASH",
            "2022-08-31 N B ISA 2 CLIENT CASH",
            "2022-08-30 M C ISA 3 CLIENT REPO");
  }

  @Test
  void aBookNeverCountsTwice() {
    Path book = write(folder, "positions.csv", BOOK);
    assertThat(
            Reading.of(InputKind.POSITIONS, book, folder, folder + "/./positions.csv").accepted())
        .hasSize(1);
    write(folder, "positions.txt", BOOK);
    assertThat(Reading.of(InputKind.POSITIONS, folder).problem()).contains("exact copy");
    assertThatThrownBy(() -> InputSources.of(folder.toString(), Map.of()))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("positions.csv and positions.txt");
  }

  @Test
  void missingPathsAreRefused() {
    assertThat(Reading.of(InputKind.POSITIONS, folder.resolve("absent.csv")).problem())
        .contains("absent.csv: There is no such file");
    assertThat(Reading.of(InputKind.POSITIONS, folder).problem()).contains("holds no CSV");
    assertThat(Reading.of(InputKind.POSITIONS, "nosuchscheme:/book.csv").problem())
        .contains("nosuchscheme");
    assertThatThrownBy(() -> InputSources.of(folder + "/absent", Map.of()))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void theHashIsOfTheBytes() {
    // From: printf 'member\nM\n' | sha256sum
    Reading<MemberRow> reading =
        Reading.of(InputKind.MEMBERS, write(folder, "m.csv", "member\nM\n"));
    assertThat(reading.reader().open(InputKind.MEMBERS, new Diagnosis()).get(0).sha256())
        .isEqualTo("c280fc5fb13e4ff63a944afcaf88c0ca39f6ad8bffed9ea3303edb32cf0ff8ff");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 97, 4096, 70_000})
  void partsGiveTheRowsAndLinesOfTheWhole(int partBytes) {
    StringBuilder text =
        new StringBuilder("\ufeffA title\r\ndate,member,account,instrument,quantity,note\r\n");
    List<Long> lines = new ArrayList<>();
    int rows = partBytes < 100 ? 60 : 5000;
    long line = 3;
    for (int row = 0; row < rows; row++) {
      text.append("2022-08-31,Ñ,A,ISA,")
          .append(row)
          .append(row % 7 == 0 ? ",\"two\r\nlines\"\r\n" : ",\r\n");
      lines.add(line);
      line += row % 7 == 0 ? 2 : 1;
    }
    Path file = write(folder, "book.csv", text + "2022-08-31,M,A,ISA,x,\r\n");
    Diagnosis diagnosis = new Diagnosis();
    List<InputPart<PositionRow>> parts =
        new InputReader(
                InputSources.of(null, Map.of(InputKind.POSITIONS, List.of(file.toString()))),
                ReadOptions.DEFAULT,
                Map.of(),
                partBytes)
            .open(InputKind.POSITIONS, diagnosis)
            .get(0)
            .parts();
    List<PositionRow> read = new ArrayList<>();
    parts.forEach(part -> SerializationUtils.roundtrip(part).read(read::add, diagnosis));
    assertThat(parts).hasSizeGreaterThan(1);
    assertThat(read).extracting(row -> row.origin().line()).isEqualTo(lines);
    assertThat(read)
        .extracting(row -> (int) row.quantity())
        .isEqualTo(IntStream.range(0, rows).boxed().toList());
    assertThat(diagnosis.problems()).extracting(Problem::line).containsExactly(line);
  }

  @Test
  void aFileThatChangesAfterItIsOpenedIsRefused() {
    Diagnosis diagnosis = new Diagnosis();
    InputPart<PositionRow> part =
        Reading.of(InputKind.POSITIONS, write(folder, "book.csv", BOOK))
            .reader()
            .open(InputKind.POSITIONS, diagnosis)
            .get(0)
            .parts()
            .get(0);
    write(folder, "book.csv", BOOK + BOOK);
    part.read(row -> {}, diagnosis);
    assertThat(diagnosis.problems()).singleElement().asString().contains("changed");
  }
}
