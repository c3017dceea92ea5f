package co.baluarte.release;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.cli.command.Commands;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.testing.Installation;
import co.baluarte.testing.LastRelease;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The first promise: a program written against the last release keeps working. The Java API is
 * checked by japicmp.
 */
class ProgramsKeepWorkingIT {
  @Test
  void everyCommandAndFlagIsStillTakenAndNothingNewIsRequired() throws Exception {
    try (URLClassLoader released = LastRelease.classes()) {
      CommandSpec then = commands(released.loadClass("co.baluarte.internal.cli.Main"));

      assertThat(then.subcommands()).containsKeys("demo", "stress", "rulebook");
      assertStillTaken(then, commands(Commands.class));
    }
  }

  @Test
  void everySettingIsStillTaken(@TempDir Path folder) throws Exception {
    Path settings = LastRelease.home().resolve("conf/settings.properties");
    // The file gives a family of settings, such as haircuts, as an example in a comment.
    List<String> assignments =
        Files.readAllLines(settings).stream()
            .map(line -> line.replaceFirst("^# ", ""))
            .filter(line -> line.matches("[\\w.]+=\\S+"))
            .toList();
    Path store = folder.resolve("store");

    Installation.baluarte(
            "deltas",
            "--month=2023-06",
            "--prices",
            Installation.SAMPLE.resolve("prices"),
            "--store",
            store,
            "--settings",
            settings,
            assignments.stream().map(assignment -> "--set=" + assignment).toList())
        .ok();

    assertThat(assignments).contains("fund.rule=peak", "haircut.ECOPETROL=25%");
    assertThat(Installation.store(store).lastRun().orElseThrow().row().settings())
        .containsAll(assignments);
  }

  @Test
  void everyTableStillHasEveryColumnWithItsType() throws IOException {
    Map<String, StoreTable<?>> now =
        Tables.ALL.stream().collect(Collectors.toMap(StoreTable::name, table -> table));
    List<String> released = StoredDataOpensIT.releasedTables();

    assertThat(now.keySet()).containsAll(released);
    for (String table : released) {
      List<String> columns =
          now.get(table).fields().stream()
              .map(field -> field.name() + " " + field.type())
              .collect(Collectors.toList());
      columns.add("run_id STRING");
      assertThat(columns).as(table).containsAll(releasedColumns(table));
    }
  }

  @Test
  void everyFindingCodeIsStillRaised() throws IOException {
    Set<String> released = codesInSource(LastRelease.home());
    // CatalogueTest holds that this page lists just the codes that the product raises.
    List<String> raised =
        Files.readAllLines(Installation.CHECKOUT.resolve("docs/findings.md")).stream()
            .filter(line -> line.startsWith("| `"))
            .map(line -> line.split("`", -1)[1])
            .toList();

    assertThat(released).contains("stale_close", "suspect_split", "what_if_trade");
    assertThat(raised).containsAll(released);
  }

  private static CommandSpec commands(Class<?> root) throws ReflectiveOperationException {
    Method all = root.getDeclaredMethod("commandLine", String.class);
    all.setAccessible(true);
    return ((CommandLine) all.invoke(null, "")).getCommandSpec();
  }

  private static void assertStillTaken(CommandSpec then, CommandSpec now) {
    String command = then.qualifiedName();
    assertThat(now.optionsMap().keySet()).as(command).containsAll(then.optionsMap().keySet());
    for (OptionSpec flag : then.options()) {
      assertTakesTheSame(flag, now.findOption(flag.longestName()));
    }
    assertThat(now.positionalParameters())
        .as(command)
        .hasSizeGreaterThanOrEqualTo(then.positionalParameters().size());
    for (PositionalParamSpec word : then.positionalParameters()) {
      assertTakesTheSame(
          word, now.positionalParameters().get(then.positionalParameters().indexOf(word)));
    }
    assertThat(required(then)).as(command).containsAll(required(now));
    assertThat(now.subcommands().keySet()).as(command).containsAll(then.subcommands().keySet());
    then.subcommands()
        .forEach(
            (name, inner) ->
                assertStillTaken(
                    inner.getCommandSpec(), now.subcommands().get(name).getCommandSpec()));
  }

  private static void assertTakesTheSame(ArgSpec then, ArgSpec now) {
    String name = then.command().qualifiedName() + " " + label(then);
    assertThat(now.arity().min()).as(name).isLessThanOrEqualTo(then.arity().min());
    assertThat(now.arity().max()).as(name).isGreaterThanOrEqualTo(then.arity().max());
    assertThat(now.isMultiValue() || !then.isMultiValue()).as(name + " repeats").isTrue();
    assertThat(now.splitRegex()).as(name).isEqualTo(then.splitRegex());
    assertThat(values(now)).as(name).containsAll(values(then));
  }

  /** An enum's constants, or else the type that a value is read as. */
  private static List<String> values(ArgSpec argument) {
    Class<?> type = argument.auxiliaryTypes()[0];
    return type.isEnum()
        ? Arrays.stream(type.getEnumConstants()).map(Object::toString).toList()
        : List.of(type.getName());
  }

  private static List<String> required(CommandSpec command) {
    return command.requiredArgs().stream().map(ProgramsKeepWorkingIT::label).toList();
  }

  private static String label(ArgSpec argument) {
    return argument instanceof OptionSpec flag ? flag.longestName() : argument.paramLabel();
  }

  static List<String> releasedColumns(String table) throws IOException {
    ObjectMapper json = new ObjectMapper();
    Path creation =
        LastRelease.home().resolve("store/" + table + "/_delta_log/00000000000000000000.json");
    String metadata =
        Files.readAllLines(creation).stream()
            .filter(line -> line.startsWith("{\"metaData\""))
            .findFirst()
            .orElseThrow();
    List<String> columns = new ArrayList<>();
    for (JsonNode field :
        json.readTree(json.readTree(metadata).at("/metaData/schemaString").asText())
            .get("fields")) {
      String type = field.get("type").asText().replace("long", "bigint").replace("integer", "int");
      columns.add(field.get("name").asText() + " " + type.toUpperCase(Locale.ROOT));
    }
    return columns;
  }

  private static Set<String> codesInSource(Path checkout) throws IOException {
    Pattern raised =
        Pattern.compile(
            "(?:Finding\\s*\\.(?:warning|note)\\(|reportMove\\(\\s*\\w+,)\\s*\"(\\w+[a-z])\"");
    // These three are put together from a prefix and the figure that was changed.
    Set<String> codes =
        new TreeSet<>(Set.of("what_if_fluctuation", "what_if_stress", "what_if_credit"));
    for (String module : List.of("lib", "jobs")) {
      for (File source :
          FileUtils.listFiles(
              checkout.resolve(module + "/src/main").toFile(), new String[] {"java"}, true)) {
        raised
            .matcher(Files.readString(source.toPath()))
            .results()
            .forEach(found -> codes.add(found.group(1)));
      }
    }
    return codes;
  }
}
