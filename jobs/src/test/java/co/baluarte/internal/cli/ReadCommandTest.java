package co.baluarte.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.cli.command.Commands;
import co.baluarte.internal.cli.flag.InputFlags;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ReadCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int read(String kind, String text, String... flags) throws IOException {
    out.getBuffer().setLength(0);
    Path file = Files.writeString(folder.resolve("input.csv"), text);
    return Commands.run(
        new PrintWriter(out),
        new PrintWriter(err),
        Stream.concat(Stream.of("read", kind, file.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }

  @Test
  void printsCleanSortedCsvThatReadsBackTheSame() throws IOException {
    String clean =
        """
        date,member,account,instrument,quantity,account_type,market,trade_price,settlement_date
        2022-08-30,"Peña, S.A.",7,ISA,20000000,client,cash,,
        2022-08-31,'=1+1,007,ECOPETROL,-1500.5,client,cash,,
        """;
    assertThat(
            read(
                "positions",
"""
Fecha;Miembro;Cuenta;Nemo;Cantidad
31/08/2022;=1+1;007;eco;-1.500,5
30/08/2022;Peña, S.A.;7;ISA;20.000.000
"""))
        .isZero();
    assertThat(out).hasToString(clean);
    assertThat(read("positions", clean)).isZero();
    assertThat(out).hasToString(clean);
    assertThat(err).hasToString("");
  }

  @Test
  void pricesOfAnyDayArePrintedOnceAndFindingsGoToStandardError() throws IOException {
    assertThat(read("prices", "date,A,B,C,D,ISA\n2022-08-28,0,0,0,0,5\n2022-08-28,,,,,5\n"))
        .isZero();
    assertThat(out)
        .hasToString("date,instrument,close,volume,volatility,rate,yield\n2022-08-28,ISA,5,,,,\n");
    assertThat(err.toString())
        .hasLineCount(2)
        .contains("no known tickers: A, B, C, D", "A has a close of 0", "3 more like it: B, C, D.");
  }

  @Test
  void badInputPrintsAScreenfulCountsTheRestAndWritesNothing() throws IOException {
    assertThat(read("events", "date,instrument,factor\n" + "2022-08-31,ISA,x\n".repeat(2000)))
        .isEqualTo(2);
    assertThat(out).hasToString("");
    assertThat(err.toString())
        .hasLineCount(31)
        .contains("input.csv, line 2, column factor, value \"x\"", "1,970 more");
  }

  @Test
  void conflictingClosesAreRefused() throws IOException {
    assertThat(read("prices", "date,ISA\n2022-08-28,5\n2022-08-28,6\n")).isEqualTo(2);
    assertThat(err.toString()).contains("line 2", "line 3");
  }

  @Test
  void flagsSettleADoubtfulFile() throws IOException {
    assertThat(
            read(
                "events",
                "date\tinstrument\tfactor\n03/04/2024\tISA\t2,500\n",
                "--date-order",
                "mdy",
                "--decimal",
                "comma"))
        .isZero();
    assertThat(out).hasToString("date,instrument,factor,dividend\n2024-03-04,ISA,2.5,\n");
  }

  @Test
  void wrongUsage() throws IOException {
    assertThat(read("position", "")).isEqualTo(2);
    assertThat(read("members", "member\nM\n", "--encoding", "klingon")).isEqualTo(2);
    assertThat(err.toString()).contains("Did you mean positions?", "--encoding klingon");
  }

  @Test
  void inputFlagsGiveEachKindItsPaths() {
    InputFlags flags =
        CommandLine.populateCommand(
            new InputFlags(),
            "--prices",
            "TRM=/a.csv",
            "--prices",
            "/b",
            "--scenario-file",
            "/c.csv",
            "--sheet",
            "Hoja 1");
    assertThat(flags.chosen().find(Map.of()).arguments())
        .containsExactly("--prices", "TRM=/a.csv", "--prices", "/b", "--scenario-file", "/c.csv");
    assertThat(flags.chosen().options().arguments()).containsExactly("--sheet", "Hoja 1");
  }
}
