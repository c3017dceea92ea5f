package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.ImpactJob;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.store.record.Tables;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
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
  void summarise(Outcome outcome, Rules rules, Terminal terminal) {
    print(outcome.rows(Tables.MARGIN_IMPACT), terminal);
  }

  static void print(List<MarginImpact> impact, Terminal terminal) {
    for (Segment segment : Segment.values()) {
      List<MarginImpact> rows = impact.stream().filter(row -> row.segment() == segment).toList();
      if (!rows.isEmpty()) {
        MarginImpact any = rows.get(0);
        String rules =
            rules(any.rulesBefore(), terminal) + " -> " + rules(any.rulesAfter(), terminal);
        largestChanges(rows, terminal)
            .print(terminal, terminal.say("margin_under", any.date(), rules));
      }
    }
  }

  /** The stored label is an edition, a comma, and the kind of deltas. */
  private static String rules(String label, Terminal terminal) {
    return StringUtils.substringBefore(label, ", ")
        + ", "
        + terminal.word(StringUtils.substringAfter(label, ", "));
  }

  private static Grid largestChanges(List<MarginImpact> rows, Terminal terminal) {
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
        terminal.say("all_members", rows.size()),
        rows.stream().mapToLong(MarginImpact::marginBefore).sum(),
        rows.stream().mapToLong(MarginImpact::marginAfter).sum(),
        Grid.signed(rows.stream().mapToLong(MarginImpact::difference).sum()));
  }
}
