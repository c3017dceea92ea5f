package co.baluarte.internal.input.table;

import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes decision rows, each with who decided and why. */
final class DecisionRule implements RowRule {
  record NotADoubt(List<Message> hint, List<String> codes) implements Refusal {}

  record DecisionUnsigned() implements Refusal {}

  record OnlyMovesAreExcluded(String code) implements Refusal {}

  record ExclusionUnbounded() implements Refusal {}

  record DecisionDatesReversed() implements Refusal {}

  private final RecordCells fields;
  private final Supplier<DecisionRow.@Nullable Action> actions;

  DecisionRule(RecordCells fields) {
    this.fields = fields;
    actions = fields.coded(Column.ACTION, DecisionRow.Action.class, any -> true);
  }

  @Override
  public void read(Consumer<Object> rows) {
    String code = fields.text(Column.CODE).toLowerCase(Locale.ROOT);
    if (!Doubt.CODES.contains(code)) {
      fields.refuse(Column.CODE, new NotADoubt(Spelling.hint(code, Doubt.CODES), Doubt.CODES));
    }
    fields.require(Column.ACTION, new RecordCells.NoValueGiven(Column.ACTION.code()));
    DecisionRow.Action action = actions.get();
    String by = filledIn(Column.BY);
    String reason = filledIn(Column.REASON);
    LocalDate from = fields.optionalDate(Column.FROM);
    LocalDate to = fields.optionalDate(Column.TO);
    if (from != null && to != null && to.isBefore(from)) {
      fields.refuse(Column.TO, new DecisionDatesReversed());
    }
    if (action == DecisionRow.Action.EXCLUDE) {
      checkExclusion(code);
    }
    String subject = fields.optionalName(Column.SUBJECT);
    String series =
        subject.isEmpty()
            ? ""
            : CurveWords.point(subject)
                .map(point -> point.curve().name())
                .orElseGet(() -> fields.ticker(Column.SUBJECT));
    if (action != null && fields.isSound()) {
      rows.accept(
          new DecisionRow(code, action, by, reason, subject, series, from, to, fields.origin()));
    }
  }

  private String filledIn(Column column) {
    if (!fields.isGiven(column) || DecisionRow.BLANKS.contains(fields.text(column))) {
      fields.refuse(column, new DecisionUnsigned());
    }
    return fields.text(column).replaceAll("\\p{Cntrl}+", " ");
  }

  private void checkExclusion(String code) {
    if (code.equals(Doubt.SUSPECT_SCENARIO)) {
      Stream.of(Column.SUBJECT, Column.FROM, Column.TO)
          .forEach(column -> fields.require(column, new ExclusionUnbounded()));
    } else {
      fields.refuse(Column.ACTION, new OnlyMovesAreExcluded(Doubt.SUSPECT_SCENARIO));
    }
  }
}
