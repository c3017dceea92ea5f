package co.baluarte.internal.cli.print;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.job.ExplainJob;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.method.stress.NamedScenario;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.report.steps.AccountSteps;
import co.baluarte.internal.report.steps.Step;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Lays out the steps of an account's margin for the terminal, in English. */
public record AccountExplanation(Wording wording, PrintWriter out) {
  /**
   * {@code worst} has the worst scenario of each set, and {@code deciding} that of each segment.
   */
  public static void print(
      ExplainJob.Explained explained,
      List<WorstCover> worst,
      List<? extends NamedScenario> deciding,
      PrintWriter out) {
    AccountExplanation printer = new AccountExplanation(new Wording(Language.EN), out);
    for (AccountDetail detail : explained.details()) {
      MarginedAccount account = detail.account();
      String whose = account.id().account() + " of " + account.id().member();
      String kind = " (" + account.type().code() + "), " + detail.segment().code();
      out.println(Grid.printable("== Account " + whose + kind) + System.lineSeparator());
      new AccountSteps(explained.plan(), detail).steps(worst, deciding).forEach(printer::print);
    }
  }

  private void print(Step step) {
    switch (step.kind()) {
      case UPLIFTS ->
          grid(step, "subject|net position|daily volume|days to close|uplift")
              .print(
                  out,
                  "Large positions, article 2.5.1.7 ("
                      + RulebookPart.LARGE_POSITIONS.code()
                      + " in the rulebook): F and stress shocks rise by the uplift");
      case GROUP -> printGroup(step);
      case POSITIONS ->
          grid(step, "instrument|quantity|multiplier|price shocked|volatility|trade cost|stress")
              .print(out, 2);
      case SOURCES ->
          step.rows().forEach(row -> out.println("  " + cell(row.get(0)) + ": " + row.get(1)));
      case SCENARIOS ->
          grid(step, "price|volatility|close-out cost|time spreads|total|").print(out, 4);
      case SPREADS ->
          step.rows().forEach(row -> line("  time spread %s / %s: %,.2f x %,.4f = %,.0f%n", row));
      case CREDITS ->
          grid(step, "leg A|leg B|units A|units B|delta|credit|spreads|pesos|rule")
              .print(
                  out,
                  "Credits between groups, in order: each leg earns spreads x units x credit x F x"
                      + " price");
      case TOTAL -> grid(step, "step|pesos").print(out, "Margin, summed before rounding");
      case CURVES -> {
        NamedScenario named = (NamedScenario) requireNonNull(step.subject());
        grid(step, "instrument|years|point|from|to|change (bp)|weight|move")
            .print(
                out,
                "Curves in "
                    + named.scenarioSet()
                    + " "
                    + named.scenario()
                    + ": a TES moves by -years x change, and an OIS by years x change");
      }
    }
  }

  private void printGroup(Step step) {
    List<Object> row = step.rows().get(0);
    String fluctuation = ((Grid.Figure) cell(row.get(0))).text();
    out.println(Grid.printable("Group " + step.subject() + ": F = " + fluctuation));
    step.parts().forEach(this::print);
    line("  group margin %2$,d; delta that may be offset %3$,.2f%n%n", row);
  }

  private void line(String format, List<Object> row) {
    out.printf(
        Locale.ROOT,
        format,
        row.stream()
            .map(one -> one instanceof Step.Figure figure ? figure.value() : one)
            .toArray());
  }

  /** Columns beyond the heads are left out. */
  private Grid grid(Step step, String heads) {
    String[] columns = heads.split("\\|", -1);
    Grid grid = new Grid(columns);
    step.rows()
        .forEach(row -> grid.add(row.stream().limit(columns.length).map(this::cell).toArray()));
    return grid;
  }

  private Object cell(Object value) {
    if (value instanceof Step.Figure figure) {
      return figure.isPercent()
          ? Grid.percent(figure.value(), figure.decimals())
          : Grid.decimal(figure.value(), figure.decimals());
    }
    if (value instanceof Step.Phrase phrase) {
      Object subject = phrase.subject();
      return wording.say(
          "step." + phrase.key(),
          subject instanceof NamedScenario named ? named.scenario() : subject.toString());
    }
    return value;
  }
}
