package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.job.ImpactJob;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.store.record.Tables;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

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
  Question question() {
    return new Question.Impact(date, before, after);
  }

  @Override
  void summarise(Outcome outcome, Rules rules, PrintWriter out) {
    print(outcome.rows(Tables.MARGIN_IMPACT), out);
  }

  static void print(List<MarginImpact> impact, PrintWriter out) {
    for (Segment segment : Segment.values()) {
      List<MarginImpact> rows = impact.stream().filter(row -> row.segment() == segment).toList();
      if (!rows.isEmpty()) {
        MarginImpact any = rows.get(0);
        String rules = any.rulesBefore() + " -> " + any.rulesAfter();
        largestChanges(rows).print(out, "Margin on " + any.date() + ": " + rules);
      }
    }
  }

  private static Grid largestChanges(List<MarginImpact> rows) {
    List<MarginImpact> largest =
        rows.stream()
            .filter(row -> row.difference() != 0)
            .sorted(Comparator.comparingLong(row -> -Math.abs(row.difference())))
            .limit(MEMBERS_SHOWN)
            .toList();
    Grid grid = new Grid("member", "before", "after", "difference");
    for (MarginImpact row : largest) {
      grid.add(row.member(), row.marginBefore(), row.marginAfter(), Grid.signed(row.difference()));
    }
    return grid.add(
        "all " + rows.size() + " members",
        rows.stream().mapToLong(MarginImpact::marginBefore).sum(),
        rows.stream().mapToLong(MarginImpact::marginAfter).sum(),
        Grid.signed(rows.stream().mapToLong(MarginImpact::difference).sum()));
  }
}
