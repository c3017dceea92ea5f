package co.baluarte.internal.cli.command;

import co.baluarte.RefusedException;
import co.baluarte.internal.cli.flag.RulebookFlag;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.edition.EditionDiff;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.RuleRow;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.rulebook.WeakSpots;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
    description = "Show, compare or check the rulebook's editions.",
    subcommands = {
      RulebookCommand.Show.class,
      RulebookCommand.Diff.class,
      RulebookCommand.Check.class
    })
public final class RulebookCommand {
  /** What the three have in common. */
  abstract static class Action implements Callable<Integer> {
    @Spec CommandSpec spec;
    @Mixin RulebookFlag flag;

    @Option(
        names = "--segment",
        paramLabel = "PART",
        description = "Only derivatives, equities or large-positions.")
    private @Nullable String part;

    List<String> parts() {
      if (part != null && !Rulebook.PARTS.contains(part)) {
        throw new RefusedException(
            "The rulebook has no part \"" + part + "\".",
            "Its parts are " + String.join(", ", Rulebook.PARTS) + ".");
      }
      return part == null ? Rulebook.PARTS : List.of(part);
    }

    PrintWriter out() {
      return spec.commandLine().getOut();
    }

    List<EditionFolder> inForce(Rulebook rulebook, LocalDate date) {
      List<EditionFolder> folders =
          parts().stream().flatMap(name -> rulebook.folderInForce(name, date).stream()).toList();
      if (folders.isEmpty()) {
        throw new RefusedException(
            "No edition is in force on " + date + ".", "rulebook check lists the editions.");
      }
      return folders;
    }
  }

  @Command(
      name = "show",
      description = "Print the parameters in force on a date, each with its article.")
  static final class Show extends Action {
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
      String wanted = Aliases.load().resolve(find).toUpperCase(Locale.ROOT);
      for (EditionFolder folder : inForce(flag.load(), date)) {
        for (RuleTable table : RuleTable.values()) {
          List<RuleRow> rows =
              folder.rows(table, diagnosis).stream()
                  .filter(
                      row ->
                          table == RuleTable.EDITION
                              || table.keyColumns().stream()
                                  .anyMatch(
                                      key ->
                                          row.text(key).toUpperCase(Locale.ROOT).contains(wanted)))
                  .toList();
          List<String> columns =
              Stream.of(table.keyColumns(), table.valueColumns(), RuleTable.CITATION_COLUMNS)
                  .flatMap(List::stream)
                  .filter(column -> rows.stream().anyMatch(row -> !row.text(column).isEmpty()))
                  .toList();
          Grid grid = new Grid(columns.toArray(String[]::new));
          rows.forEach(row -> grid.add(columns.stream().map(row::text).toArray()));
          grid.print(out(), folder.name() + "/" + table.fileName());
        }
      }
      diagnosis.refuseIfProblems();
      return 0;
    }
  }

  @Command(name = "diff", description = "Compare the editions in force on two dates, cell by cell.")
  static final class Diff extends Action {
    @Parameters(index = "0", paramLabel = "BEFORE", description = "A date.")
    private LocalDate before = LocalDate.EPOCH;

    @Parameters(index = "1", paramLabel = "AFTER", description = "Another.")
    private LocalDate after = LocalDate.EPOCH;

    @Override
    public Integer call() {
      Rulebook rulebook = flag.load();
      for (EditionFolder later : inForce(rulebook, after)) {
        EditionFolder earlier = rulebook.folderInForce(later.part(), before).orElse(null);
        Grid grid = new Grid("table", "row", "column", "before", "after");
        if (earlier != null) {
          EditionDiff.between(earlier, later)
              .forEach(
                  change ->
                      grid.add(
                          change.table(),
                          change.row(),
                          change.column(),
                          change.before(),
                          change.after()));
          grid.print(out(), earlier.name() + " -> " + later.name());
        }
        if (grid.isEmpty()) {
          out()
              .println(
                  later.part()
                      + (earlier == null
                          ? ": no edition is in force on " + before
                          : ": no difference")
                      + System.lineSeparator());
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
    @Option(
        names = {"--date", "--edition"},
        paramLabel = "DATE",
        description = "Only the editions in force on this date. Default: all.")
    private @Nullable LocalDate date;

    @Override
    public Integer call() {
      Rulebook rulebook = flag.load();
      for (EditionFolder folder :
          date == null
              ? parts().stream().flatMap(name -> rulebook.folders(name).stream()).toList()
              : inForce(rulebook, date)) {
        Optional<Segment> segment = Coded.parse(Segment.class, folder.part());
        // Reading an edition is what validates it.
        String bulletin =
            segment.isEmpty()
                ? rulebook.largePositions(folder.inForce()).orElseThrow().id().bulletin()
                : rulebook.inForce(segment.get(), folder.inForce()).orElseThrow().id().bulletin();
        List<Finding> spots =
            segment
                .flatMap(found -> rulebook.inForce(found, folder.inForce()))
                .map(WeakSpots::of)
                .orElse(List.of());
        List<String> marks =
            Arrays.stream(RuleTable.values())
                .flatMap(table -> folder.rows(table, new Diagnosis()).stream())
                .flatMap(row -> Arrays.stream(row.citation().mark().split(" ", -1)))
                .toList();
        out()
            .printf(
                Locale.ROOT,
                "%s is valid. Cells settled from a damaged scan: %d. Cells assumed: %d.%n",
                folder.name(),
                marks.stream().filter(mark -> mark.startsWith("settled")).count(),
                marks.stream().filter(mark -> mark.startsWith("assumed")).count());
        out().println("  " + Grid.printable(bulletin));
        spots.forEach(
            spot ->
                out()
                    .println(
                        "  "
                            + spot.code()
                            + ": "
                            + spot.english()
                            + (spot.origin().line() == 0
                                ? ""
                                : " ("
                                    + spot.origin().toString().substring(folder.name().length() + 1)
                                    + ")")));
        out().println();
      }
      return 0;
    }
  }
}
