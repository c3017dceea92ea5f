package co.baluarte.internal.report.member;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.margin.MarginGroup;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.NamedScenario;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.report.steps.AccountSteps;
import co.baluarte.internal.report.steps.Step;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The steps of one segment's accounts, in the reader's language: a table for each kind of step. */
final class StepTables {
  /** No further account is added once the tables have this many rows. */
  private static final int MOST_ROWS = 50_000;

  private static final int ACCOUNTS_ON_PAGE = 3;
  private static final int ROWS_ON_PAGE = 60;

  private final Wording wording;
  private final OwnLosses losses;
  private final MemberRisk risk;
  private final Map<Step.Kind, ReportTable> tables = new EnumMap<>(Step.Kind.class);
  private int accounts;

  StepTables(OwnLosses losses, MemberRisk risk, Section positions, Section steps) {
    wording = losses.wording();
    this.losses = losses;
    this.risk = risk;
    for (Step.Kind kind : Step.Kind.values()) {
      Section section = kind == Step.Kind.POSITIONS ? positions : steps;
      tables.put(kind, section.table("steps." + kind.code(), risk.segment()));
    }
  }

  /** Takes the accounts in the order in which they are shown. */
  void add(AccountSteps account) {
    if (tables.values().stream().mapToInt(table -> table.rows().size()).sum() >= MOST_ROWS) {
      return;
    }
    account
        .steps(losses.worstBySet(risk.segment()), losses.deciding(risk).stream().toList())
        .forEach(step -> add(step, account));
    accounts++;
    tables.forEach(
        (kind, table) -> {
          if (accounts <= ACCOUNTS_ON_PAGE || kind == Step.Kind.POSITIONS) {
            table.onPage(
                kind == Step.Kind.SOURCES ? 0 : Math.min(ROWS_ON_PAGE, table.rows().size()));
          }
        });
  }

  /** Says which accounts are left out. */
  void noteLimits(Section positions, Section steps) {
    if (accounts < risk.accounts()) {
      positions.note("note.steps_cut", risk.segment(), accounts, risk.accounts());
      steps.note("note.steps_cut", risk.segment(), accounts, risk.accounts());
    }
    steps.note("note.steps", ACCOUNTS_ON_PAGE);
  }

  private void add(Step step, AccountSteps account) {
    for (List<Object> row : step.rows()) {
      Stream<Object> whose =
          Stream.concat(
              Stream.of(account.detail().account().id().account()),
              Stream.ofNullable(step.subject()));
      requireNonNull(tables.get(step.kind()))
          .row(Stream.concat(whose, row.stream()).map(value -> cell(value, account)).toArray());
    }
    step.parts().forEach(part -> add(part, account));
  }

  private Object cell(Object value, AccountSteps account) {
    if (value instanceof Step.Figure figure) {
      return Cell.of(format(figure), figure.value());
    }
    if (value instanceof Step.Phrase phrase) {
      Object subject = cell(phrase.subject(), account);
      return StringUtils.capitalize(
          wording.say(
              "step." + phrase.key(),
              phrase.subject() instanceof NamedScenario
                  ? wording.say("scenario.custom", subject)
                  : subject));
    }
    if (value instanceof NamedScenario named) {
      return losses.name(named.scenarioSet(), named.scenario(), account.held());
    }
    if (value instanceof Step.Ticker ticker) {
      return wording.ticker(ticker.instrument());
    }
    if (value instanceof MarginGroup group) {
      return wording.names(group.toString());
    }
    if (value instanceof Citation citation) {
      return article(citation);
    }
    if (value instanceof DeltaSource source) {
      return wording.name("value", source.code());
    }
    return value.equals("") ? Cell.EMPTY : value;
  }

  /** The number alone: the rest of a citation is in English, and names a file of the house. */
  private String article(Citation citation) {

    return wording.say(
        citation.assumedCells() > 0 ? "step.article_assumed" : "step.article",
        citation.articleNumber());
  }

  private static Format format(Step.Figure figure) {
    if (figure.decimals() == 0) {
      return figure.isPercent() ? Format.WHOLE_PERCENT : Format.WHOLE;
    }
    if (figure.decimals() <= 2) {
      return figure.isPercent() ? Format.PERCENT : Format.DECIMAL;
    }
    return figure.isPercent() ? Format.LONG_PERCENT : Format.LONG_DECIMAL;
  }
}
