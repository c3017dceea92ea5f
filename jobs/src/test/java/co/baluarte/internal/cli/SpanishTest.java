package co.baluarte.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.cli.command.Commands;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SpanishTest {
  @TempDir Path folder;

  @Test
  void theHelpOfEveryCommandAndFlagIsInSpanish() {
    assertTranslated(Commands.commandLine("").getCommandSpec(), List.of());
  }

  private static void assertTranslated(CommandLine.Model.CommandSpec command, List<String> path) {
    String help = Cli.ok(path, "--lang", "es", "--help").out().replaceAll("\\s", "");
    assertThat(help).startsWith("Uso:");
    Stream.concat(
            Arrays.stream(command.usageMessage().description()),
            command.args().stream().flatMap(argument -> Arrays.stream(argument.description())))
        .forEach(
            english ->
                assertThat(help)
                    .as(command.qualifiedName())
                    .doesNotContain(english.replaceAll("\\s", "")));
    command
        .subcommands()
        .forEach(
            (name, inner) ->
                assertTranslated(
                    inner.getCommandSpec(),
                    Stream.concat(path.stream(), Stream.of(name)).toList()));
  }

  @Test
  void aRefusalNamesItsPlaceInSpanishAndInEnglishUnlessAsked() throws IOException {
    Path prices =
        Files.writeString(
            folder.resolve("p.csv"),
            "date,instrument,close\n2022-08-31,ISA,100\n2022-09-01,ISA,x1\n");

    assertThat(Cli.refused("read", "prices", prices, "--lang=es"))
        .contains("p.csv, línea 3, columna close, valor \"x1\": ")
        .doesNotContain(" is ");
    assertThat(Cli.refused("read", "prices", prices))
        .contains("p.csv, line 3, column close, value \"x1\": ");
  }

  @Test
  void soIsAMistakeInTheFlags() {
    assertThat(Cli.refused("stress", "--lang=es", "--dat", "x"))
        .contains("No se reconoce: --dat, x.", "Vea: baluarte stress --help");
    assertThat(Cli.refused("daily", "--lang=es")).contains("Falta: --date.");
    assertThat(Cli.refused("daily", "--lang=es", "--date=31/08/2022"))
        .contains("--date recibe AAAA-MM-DD, y no \"31/08/2022\".");
  }

  @Test
  void aDataFoldersSettingChoosesTheLanguageAndTheFlagOverridesIt() throws IOException {
    Files.writeString(
        folder.resolve("prices.csv"), "date,instrument,close\n2022-08-31,ECOPETROL,1000\n");
    Files.writeString(
        folder.resolve("positions.csv"),
        "date,member,account,instrument,quantity\n2022-08-31,A,1,ECOPETROL,1000\n");
    Files.writeString(folder.resolve("settings.properties"), "language=es\n");
    List<Object> stress = List.of("stress", "--data", folder, "--store", folder.resolve("store"));

    assertThat(Cli.ok(stress).err())
        .contains("Leyendo precios", "Dudas abiertas", "unbalanced_book,accept,")
        .doesNotContain("Reading", " the ");
    assertThat(Cli.ok(stress, "--lang=en").err()).contains("Reading prices", "Open doubts");
    assertThat(Cli.refused(stress, "--set=language=fr")).contains("language", "es, en");
    assertThat(
            Cli.refused(
                "sql",
                "--store",
                folder.resolve("store"),
                "--format=excel",
                "select * from range(1048576)"))
        .contains("1,048,575 rows");
  }

  @Test
  void resultsAndExplanationsAreInSpanish() throws IOException {
    SmallBook book =
        SmallBook.in(folder)
            .steadyPrices("ISA,40000", "ICOLCAP,10000", "COLCAP,1000")
            .positions(
                "2023-04-27,A,1,ISA,1000,house",
                "2023-04-28,A,1,ISA,1000,house",
                "2023-04-28,A,1,ICOLCAP,-1000,house");
    StringBuilder said = new StringBuilder();
    for (String command :
        List.of(
            "stress --from=2023-04-27 --to=2023-04-28",
            "why --from=2023-04-27 --to=2023-04-28",
            "fund --month=2023-05",
            "backtest --from=2023-04-27 --to=2023-04-28",
            "check",
            "deltas --month=2023-05")) {
      said.append(Cli.ok(List.of(command.split(" ", -1)), book.flags(), "--lang=es").out());
    }
    for (String command :
        List.of(
            "explain",
            "explain --member=A",
            "explain --member=A --account=1",
            "default --member=A",
            "store check",
            "replay " + Cli.lastRunId(book.store()))) {
      said.append(
          Cli.ok(List.of(command.split(" ", -1)), "--store", book.store(), "--lang=es").out());
    }
    said.append(Cli.ok("rulebook", "check", "--date=2023-05-02", "--lang=es").out());
    // A misprint is told with the note of its row, which is data.
    assertThat(said.toString().replaceAll("misprint: .*", ""))
        .contains(
            "renta variable", "6.040.000", "Todas las cifras coinciden", "El almacén está íntegro")
        .doesNotContainPattern(
            "(?i)(?<![\\w/-])(the|of|and|segment|margin|member|cover"
                + " 2|scenario|before|price)(?![\\w,/-])");
  }

  @Test
  void everySentenceAroundTheResultsIsTranslated() throws IOException {
    Path folder = Checkout.ROOT.resolve("jobs/src/main/resources/co/baluarte/internal/cli/print");
    assertThat(keys(folder.resolve("results_es.properties")))
        .containsAll(keys(folder.resolve("results.properties")));
  }

  private static List<String> keys(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> line.contains("="))
        .map(line -> line.split("=", 2)[0])
        .toList();
  }
}
