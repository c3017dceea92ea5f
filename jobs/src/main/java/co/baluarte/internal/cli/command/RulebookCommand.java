package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.EditionsDataFlag;
import co.baluarte.internal.cli.flag.RulebookFlag;
import co.baluarte.internal.cli.print.EditionCheck;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.edition.EditionDiff;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RuleRow;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.rulebook.RulebookPart;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows, compares and checks editions. */
@Command(
    name = "rulebook",
    description = "Show, compare, check or import the rulebook's editions.",
    subcommands = {
      RulebookCommand.Show.class,
      RulebookCommand.Diff.class,
      RulebookCommand.Check.class,
      ImportCommand.class,
      CalibrateCommand.class
    })
final class RulebookCommand {
  record NoEditionToShow(LocalDate date) implements Refusal {}

  record NoSuchPart(String part, List<RulebookPart> parts) implements Refusal {}

  /** What the three have in common. */
  abstract static class Action implements Callable<Integer> {
    @Spec CommandSpec spec;
    @Mixin RulebookFlag flag;

    @Option(
        names = "--segment",
        paramLabel = "PART",
        description = "Only derivatives, equities, large-positions, general or collateral.")
    private @Nullable String part;

    List<RulebookPart> parts() {
      List<RulebookPart> all = List.of(RulebookPart.values());
      String wanted = part;
      return wanted == null
          ? all
          : List.of(
              Coded.parse(RulebookPart.class, wanted)
                  .orElseThrow(() -> new NoSuchPart(wanted, all).exception()));
    }

    Terminal terminal() {
      return Terminal.of(spec);
    }

    List<EditionFolder> inForce(EditionLibrary rulebook, LocalDate date) {
      List<EditionFolder> folders =
          parts().stream().flatMap(name -> rulebook.folderInForce(name, date).stream()).toList();
      if (folders.isEmpty()) {
        throw new NoEditionToShow(date).exception();
      }
      return folders;
    }
  }

  @Command(
      name = "show",
      description = "Print the parameters in force on a date, each with its article.")
  static final class Show extends Action {
    @Mixin private EditionsDataFlag data;

    @Option(
        names = {"--date", "--edition"},
        paramLabel = "DATE",
        description = "Default: the newest editions.")
    private LocalDate date = LocalDate.MAX;

    @Option(
        names = "--find",
        paramLabel = "TEXT",
        description = "Only the rows that name this share or product.")
    private String find = "";

    @Override
    public Integer call() {
      Diagnosis diagnosis = new Diagnosis();
      String wanted = Aliases.load(Conf.installed()).resolve(find).toUpperCase(Locale.ROOT);
      for (EditionFolder folder : inForce(flag.load(data.sources()), date)) {
        for (RuleTable table : RuleTable.values()) {
          print(
              folder,
              table,
              folder.rows(table, diagnosis).stream()
                  .filter(row -> table == RuleTable.EDITION || names(table, row, wanted))
                  .toList());
        }
      }
      diagnosis.refuseIfProblems();
      return 0;
    }

    private static boolean names(RuleTable table, RuleRow row, String wanted) {
      return table.keyColumns().stream()
          .anyMatch(key -> row.text(key).toUpperCase(Locale.ROOT).contains(wanted));
    }

    private void print(EditionFolder folder, RuleTable table, List<RuleRow> rows) {
      List<String> columns =
          table.columns().stream()
              .filter(column -> rows.stream().anyMatch(row -> !row.text(column).isEmpty()))
              .toList();
      Grid grid = new Grid(columns.toArray(String[]::new));
      rows.forEach(row -> grid.add(columns.stream().map(row::text).toArray()));
      grid.print(terminal(), folder.holder(table).orElse(folder).name() + "/" + table.fileName());
    }
  }

  @Command(name = "diff", description = "Compare the editions in force on two dates, cell by cell.")
  static final class Diff extends Action {
    @Mixin private EditionsDataFlag data;

    @Parameters(index = "0", paramLabel = "BEFORE", description = "A date.")
    private LocalDate before = LocalDate.EPOCH;

    @Parameters(index = "1", paramLabel = "AFTER", description = "Another.")
    private LocalDate after = LocalDate.EPOCH;

    @Override
    public Integer call() {
      EditionLibrary rulebook = flag.load(data.sources());
      for (EditionFolder later : inForce(rulebook, after)) {
        EditionFolder earlier = rulebook.folderInForce(later.part(), before).orElse(null);
        Grid grid = new Grid("table", "row", "column", "before", "after");
        if (earlier != null) {
          for (EditionDiff.Change change : EditionDiff.between(earlier, later)) {
            grid.add(
                change.table(),
                change.row(),
                terminal().word(change.column()),
                terminal().word(change.before()),
                terminal().word(change.after()));
          }
          grid.print(terminal(), earlier.name() + " -> " + later.name());
        }
        if (grid.isEmpty()) {
          terminal()
              .print(earlier == null ? "none_in_force" : "no_difference", later.part(), before);
          terminal().out().println();
        }
      }
      return 0;
    }
  }

  @Command(
      name = "check",
      description =
          "Validate editions, and list their weak spots, likely misprints and settled cells.")
  static final class Check extends Action {
    @Mixin private EditionsDataFlag data;

    @Option(
        names = {"--date", "--edition"},
        paramLabel = "DATE",
        description = "Only the editions in force on this date. Default: all.")
    private @Nullable LocalDate date;

    @Option(names = "--all", description = "List every weak spot of every edition.")
    private boolean all;

    @Override
    public Integer call() {
      EditionLibrary rulebook = flag.load(data.sources());
      List<EditionFolder> folders =
          date == null
              ? parts().stream().flatMap(name -> rulebook.folders(name).stream()).toList()
              : inForce(rulebook, date);
      new EditionCheck(rulebook, all, terminal()).print(folders);
      return 0;
    }
  }
}
