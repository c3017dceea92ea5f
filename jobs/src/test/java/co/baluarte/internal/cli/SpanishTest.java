package co.baluarte.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.cli.command.Commands;
import co.baluarte.testing.Cli;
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
}
