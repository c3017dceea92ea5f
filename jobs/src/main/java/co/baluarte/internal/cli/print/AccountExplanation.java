package co.baluarte.internal.cli.print;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.job.ExplainJob;
import co.baluarte.internal.method.finding.Catalogue;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.method.stress.NamedScenario;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.report.steps.AccountSteps;
import co.baluarte.internal.report.steps.Step;
import java.util.List;

/** Lays out the steps of an account's margin for the terminal. */
public record AccountExplanation(Wording wording, Terminal terminal) {
  /**
   * {@code worst} has the worst scenario of each set, and {@code deciding} that of each segment.
   */
  public static void print(
      ExplainJob.Explained explained,
      List<WorstCover> worst,
      List<? extends NamedScenario> deciding,
      Wording wording,
      Terminal terminal) {
    AccountExplanation printer = new AccountExplanation(wording, terminal);
    for (AccountDetail detail : explained.details()) {
      MarginedAccount account = detail.account();
      terminal.print(
          "account",
          account.id().account(),
          account.id().member(),
          account.type(),
          detail.segment());
      terminal.out().println();
      new AccountSteps(explained.plan(), detail).steps(worst, deciding).forEach(printer::print);
    }
  }

  private void print(Step step) {
    switch (step.kind()) {
      case UPLIFTS ->
          grid(step, "subject|net position|daily volume|days to close|uplift")
              .print(terminal, terminal.say("uplifts", RulebookPart.LARGE_POSITIONS.code()));
      case GROUP -> printGroup(step);
      case POSITIONS ->
          grid(step, "instrument|quantity|multiplier|price shocked|volatility|trade cost|stress")
              .print(terminal, 2);
      case SOURCES -> step.rows().forEach(row -> line("source", row));
      case SCENARIOS ->
          grid(step, "price|volatility|close-out cost|time spreads|total|").print(terminal, 4);
      case SPREADS -> step.rows().forEach(row -> line("time_spread", row));
      case CREDITS ->
          grid(step, "leg A|leg B|units A|units B|delta|credit|spreads|pesos|rule")
              .print(terminal, terminal.say("credits"));
      case TOTAL -> grid(step, "step|pesos").print(terminal, terminal.say("margin_sum"));
      case CURVES -> {
        NamedScenario named = (NamedScenario) requireNonNull(step.subject());
        grid(step, "instrument|years|point|from|to|change (bp)|weight|move")
            .print(
                terminal,
                terminal.say("curves", terminal.word(named.scenarioSet()), named.scenario()));
      }
    }
  }

  private void printGroup(Step step) {
    List<Object> row = step.rows().get(0);
    terminal.print("group", String.valueOf(step.subject()), cell(row.get(0)));
    step.parts().forEach(this::print);
    line("group_margin", row);
    terminal.out().println();
  }

  private void line(String key, List<Object> row) {
    terminal.out().println("  " + terminal.say(key, row.stream().map(this::cell).toArray()));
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
    if (value instanceof Step.Ticker ticker) {
      return wording.ticker(ticker.instrument());
    }
    if (value instanceof Citation citation) {
      return terminal.say(
          citation.mark().isEmpty() ? "article" : "article_marked",
          terminal.language() == Language.EN ? citation.article() : citation.articleNumber(),
          Catalogue.place(citation.origin(), terminal.language()),
          citation.mark());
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
