package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.job.ImpactJob;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Tables;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prices one edition against another. */
@Command(
    name = ImpactJob.COMMAND,
    description =
        "Compare each member's margin under two editions, such as today's and a proposed one.")
final class ImpactCommand extends JobCommand {
  private static final int MEMBERS_SHOWN = 5;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The day of the book. Default: the last in the positions.")
  private @Nullable LocalDate date;

  @Option(
      names = "--before",
      paramLabel = "DATE",
      description = "Compare against the editions in force on this date. Default: the book's.")
  private @Nullable LocalDate before;

  @Option(
      names = "--after",
      required = true,
      paramLabel = "DATE",
      description = "Price the editions in force on this date.")
  private LocalDate after = LocalDate.EPOCH;

  @Override
  Outcome compute(Jobs jobs, Supplier<Store> completed) {
    return jobs.impact().run(date, before, after);
  }

  @Override
  List<String> ownArguments(Outcome outcome) {
    return Stream.concat(
            Stream.of("--date=" + outcome.to(), "--after=" + after),
            Stream.ofNullable(before).map(day -> "--before=" + day))
        .toList();
  }

  @Override
  void summarise(Outcome outcome, PrintWriter out) {
    print(outcome.rows(Tables.MARGIN_IMPACT), out);
  }

  static void print(List<MarginImpact> impact, PrintWriter out) {
    impact.stream()
        .collect(Collectors.groupingBy(MarginImpact::segment, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(
            rows -> {
              Grid grid = new Grid("member", "before", "after", "difference");
              rows.stream()
                  .filter(row -> row.difference() != 0)
                  .sorted(Comparator.comparingLong(row -> -Math.abs(row.difference())))
                  .limit(MEMBERS_SHOWN)
                  .forEach(
                      row ->
                          grid.add(
                              row.member(),
                              row.marginBefore(),
                              row.marginAfter(),
                              Grid.signed(row.difference())));
              grid.add(
                  "all " + rows.size() + " members",
                  rows.stream().mapToLong(MarginImpact::marginBefore).sum(),
                  rows.stream().mapToLong(MarginImpact::marginAfter).sum(),
                  Grid.signed(rows.stream().mapToLong(MarginImpact::difference).sum()));
              grid.print(
                  out,
                  "Margin on "
                      + rows.get(0).date()
                      + ": "
                      + rows.get(0).rulesBefore()
                      + " -> "
                      + rows.get(0).rulesAfter());
            });
  }
}
