package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Columns;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.DeltasJob;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeStatus;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.report.document.PlainText;
import co.baluarte.internal.store.record.Tables;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = DeltasJob.COMMAND,
    description =
        "Recalibrate the index/share deltas, for a month or a range. With positions, also price the"
            + " change.")
final class DeltasCommand extends JobCommand {
  record NoMonths() implements Refusal {}

  @Option(
      names = "--month",
      paramLabel = "MONTH",
      description = "The month in which the deltas apply, like 2022-08.")
  private @Nullable YearMonth month;

  @Option(names = "--from", paramLabel = "MONTH", description = "The first month of a range.")
  private @Nullable YearMonth from;

  @Option(names = "--to", paramLabel = "MONTH", description = "Its last month.")
  private @Nullable YearMonth to;

  @Option(
      names = "--calibrate",
      description = "Also calibrate the fluctuations, on the prices before the last month.")
  private boolean calibrate;

  @Override
  Question question() {
    if (month != null && from == null && to == null) {
      return new Question.Deltas(month, month, calibrate);
    }
    if (month != null || from == null || to == null) {
      throw new NoMonths().exception();
    }
    return new Question.Deltas(from, to, calibrate);
  }

  @Override
  void summarise(Outcome outcome, Rules rules, Terminal terminal) {
    List<HedgeRatio> ratios =
        DeltasJob.ratios(outcome, outcome.to()).stream().filter(row -> row.credit() > 0).toList();
    YearMonth name = YearMonth.from(outcome.to());
    Map<String, String> tickers = rules.aliases().tickersOn(name.atEndOfMonth());
    GeneralTerms terms = rules.rulebook().terms(rules.editionDate(name.atEndOfMonth()));
    table(terms, tickers, ratios.stream().filter(HedgeRatio::drifted))
        .print(terminal, terminal.say("drifted", name));
    Predicate<HedgeRatio> comparable =
        row -> row.publishedLeg() != null && row.status() == HedgeStatus.OK;
    table(terms, tickers, ratios.stream().filter(comparable.negate()))
        .print(terminal, terminal.say("uncompared", name));
    List<HedgeRatio> compared = ratios.stream().filter(comparable).toList();
    List<HedgeRatio> index =
        compared.stream().filter(row -> row.hedge().equals(Product.INDEX)).toList();
    if (!compared.isEmpty()) {
      terminal.print(
          "equal_to_print", undrifted(index), index.size(), undrifted(compared), compared.size());
      terminal.out().println();
    }
    ImpactCommand.print(
        outcome.rows(Tables.MARGIN_IMPACT).stream()
            .filter(row -> row.month().equals(outcome.to()))
            .toList(),
        terminal);
  }

  private static long undrifted(List<HedgeRatio> ratios) {
    return ratios.stream().filter(row -> !row.drifted()).count();
  }

  private static Grid table(
      GeneralTerms terms, Map<String, String> tickers, Stream<HedgeRatio> ratios) {
    // The bulletin prints the index or fund first, and two classes per hundred of the first.
    Predicate<HedgeRatio> classes = row -> !terms.isIndexOrFund(row.hedge());
    return new Columns<>(ratios.toList())
        .add("segment", HedgeRatio::segment)
        .add(
            "pair",
            row ->
                pair(
                    tickers.getOrDefault(row.leg(), row.leg()),
                    tickers.getOrDefault(row.hedge(), row.hedge()),
                    classes.test(row)))
        .add("printed", row -> delta(row.publishedLeg(), row.publishedHedge(), classes.test(row)))
        .add("new", row -> delta(row.deltaLeg(), row.deltaHedge(), classes.test(row)))
        .add("ratio", row -> Grid.decimal(row.ratio(), 2))
        .add("measured", row -> Grid.decimal(row.empiricalRatio(), 2))
        .add("credit", row -> Grid.percent(row.credit(), 0))
        .add("correlation", row -> Grid.decimal(row.correlation(), 2))
        .add("days", HedgeRatio::observations)
        .grid();
  }

  private static Grid.Figure delta(@Nullable Number leg, @Nullable Number hedge, boolean legFirst) {
    return new Grid.Figure(leg == null ? "-" : pair(leg, hedge, legFirst));
  }

  private static String pair(Object leg, @Nullable Object hedge, boolean legFirst) {
    return PlainText.of(legFirst ? leg : hedge) + "/" + PlainText.of(legFirst ? hedge : leg);
  }
}
