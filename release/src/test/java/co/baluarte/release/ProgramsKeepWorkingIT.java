package co.baluarte.release;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.cli.command.Commands;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.testing.Installation;
import co.baluarte.testing.Release;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The first promise: a program written against the last release keeps working. The Java API is
 * checked by japicmp, and the Python API by {@code .ci/python_api.py}.
 */
class ProgramsKeepWorkingIT {
  @Test
  void everyCommandAndFlagIsStillTakenAndNothingNewIsRequired() throws Exception {
    try (URLClassLoader released = Release.LAST.classes()) {
      CommandSpec then = commands(released.loadClass("co.baluarte.internal.cli.command.Commands"));

      assertThat(then.subcommands()).containsKeys("demo", "daily", "stress", "rulebook");
      assertStillTaken(then, commands(Commands.class));
    }
  }

  @Test
  void everySettingIsStillTaken(@TempDir Path folder) throws Exception {
    Path settings = Release.LAST.home().resolve("conf/settings.properties");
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
    List<String> released = Release.LAST.tables();
    assertThat(released).as("The demo writes every table").hasSize(30);

    assertThat(now.keySet()).containsAll(released);
    for (String table : released) {
      List<String> columns =
          now.get(table).fields().stream()
              .map(field -> field.name() + " " + field.type())
              .collect(Collectors.toList());
      columns.add("run_id STRING");
      assertThat(columns).as(table).containsAll(Release.LAST.columns(table));
    }
  }

  /** CatalogueTest holds that these pages list just the codes that the product raises. */
  @ParameterizedTest
  @CsvSource({"docs/findings.md, stale_close", "docs/refusals.md, monthly_data"})
  void everyCodeIsStillRaised(String page, String example) throws IOException {
    List<String> released = codes(Release.LAST.home().resolve(page));

    assertThat(released).contains(example);
    assertThat(codes(Installation.CHECKOUT.resolve(page))).containsAll(released);
  }

  private static List<String> codes(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.split("`", -1)[1])
        .toList();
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

  /** An enum's constants, or else the types that a value is read as. Text can hold any path. */
  private static List<String> values(ArgSpec argument) {
    Class<?> type = argument.auxiliaryTypes()[0];
    if (type == String.class) {
      return List.of(String.class.getName(), Path.class.getName());
    }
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
}
