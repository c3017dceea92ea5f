package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.job.DeltasJob;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeStatus;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.report.document.PlainText;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Tables;
import java.io.PrintWriter;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The monthly recalibration. */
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

  @Override
  Outcome compute(Jobs jobs, Supplier<Store> completed) {
    if (month != null && from == null && to == null) {
      return jobs.deltas().run(month, month);
    }
    if (month != null || from == null || to == null) {
      throw new NoMonths().exception();
    }
    return jobs.deltas().run(from, to);
  }

  @Override
  List<String> ownArguments(Outcome outcome) {
    return List.of(
        "--from=" + YearMonth.from(outcome.from()), "--to=" + YearMonth.from(outcome.to()));
  }

  @Override
  void summarise(Outcome outcome, PrintWriter out) {
    List<HedgeRatio> ratios =
        DeltasJob.lastMonth(outcome).stream().filter(row -> row.credit() > 0).toList();
    YearMonth name = YearMonth.from(outcome.to());
    GeneralTerms terms =
        rules.load().rulebook().terms(rules.load().editionDate(name.atEndOfMonth()));
    table(terms, ratios.stream().filter(HedgeRatio::drifted))
        .print(out, "Deltas for " + name + " that drifted from print");
    table(
            terms,
            ratios.stream()
                .filter(row -> row.publishedLeg() == null || row.status() != HedgeStatus.OK))
        .print(out, "Deltas for " + name + " with no printed or no new figure to compare");
    List<HedgeRatio> compared =
        ratios.stream()
            .filter(row -> row.publishedLeg() != null && row.status() == HedgeStatus.OK)
            .toList();
    List<HedgeRatio> index =
        compared.stream().filter(row -> row.hedge().equals(Product.INDEX)).toList();
    if (!compared.isEmpty()) {
      out.printf(
          Locale.ROOT,
          "Equal to print: %d of %d index/share deltas, and %d of %d in all.%n%n",
          undrifted(index),
          index.size(),
          undrifted(compared),
          compared.size());
    }
    ImpactCommand.print(
        outcome.rows(Tables.MARGIN_IMPACT).stream()
            .filter(row -> row.month().equals(outcome.to()))
            .toList(),
        out);
  }

  private static long undrifted(List<HedgeRatio> ratios) {
    return ratios.stream().filter(row -> !row.drifted()).count();
  }

  private static Grid table(GeneralTerms terms, Stream<HedgeRatio> ratios) {
    Grid grid =
        new Grid(
            "segment",
            "pair",
            "printed",
            "new",
            "ratio",
            "measured",
            "credit",
            "correlation",
            "days");
    ratios.forEach(
        row -> {
          // As the bulletin prints them: the index or fund first, and two classes per hundred of
          // the first.
          boolean classes = !terms.isIndexOrFund(row.hedge());
          grid.add(
              row.segment(),
              classes ? row.leg() + "/" + row.hedge() : row.hedge() + "/" + row.leg(),
              delta(row.publishedLeg(), row.publishedHedge(), classes),
              delta(row.deltaLeg(), row.deltaHedge(), classes),
              Grid.decimal(row.ratio(), 2),
              Grid.decimal(row.empiricalRatio(), 2),
              Grid.percent(row.credit(), 0),
              Grid.decimal(row.correlation(), 2),
              row.observations());
        });
    return grid;
  }

  private static Grid.Figure delta(@Nullable Number leg, @Nullable Number hedge, boolean legFirst) {
    return new Grid.Figure(
        leg == null
            ? "-"
            : PlainText.of(legFirst ? leg : hedge) + "/" + PlainText.of(legFirst ? hedge : leg));
  }
}
