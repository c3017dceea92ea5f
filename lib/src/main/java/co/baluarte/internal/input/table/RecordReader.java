package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Fault;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import java.util.List;
import java.util.function.Consumer;

/** Gives each record of a table one of three ends: rows, problems, or a counted remark. */
final class RecordReader<R> {
  record MissingQuotes(long cells, String first) implements Warning {}

  record LinesSkipped(long lines, String first) implements Note {}

  record ShortLines(long lines) implements Warning {}

  record UnclosedQuote() implements Refusal {}

  private final TablePlan<R> plan;
  private final RecordCells fields;
  private final RowRule rule;
  private final Remarks remarks;
  private final boolean dated;
  private final boolean typedByHand;
  private final RepeatedOddity shortLines = new RepeatedOddity();
  private final RepeatedOddity skipped = new RepeatedOddity();

  RecordReader(TablePlan<R> plan) {
    this.plan = plan;
    fields = new RecordCells(plan);
    rule = RowRule.of(plan, fields);
    remarks = new Remarks(plan.layout());
    typedByHand = !Column.required(plan.kind()).contains(Column.DATE);
    dated = !typedByHand && plan.layout().columns().containsKey(Column.DATE);
  }

  void read(Cells record, Consumer<Object> rows, Diagnosis diagnosis) {
    if (record.isBlank()) {
      return;
    }
    // A remark has no date, so in a dated table only a record that fails need be looked at twice.
    if (!dated && skips(record)) {
      return;
    }
    int stray = record.strayQuote();
    Refusal width = plan.widths().fault(record, typedByHand);
    List<Fault> problems;
    fields.moveTo(record);
    if (stray >= 0) {
      String column =
          stray < plan.layout().header().size() ? plan.layout().header().get(stray) : "";
      String cell = Text.shown(record.text(stray));
      problems = List.of(new UnclosedQuote().at(fields.origin(), Text.shown(column), cell));
    } else if (width != null) {
      problems = List.of(fields.ofLine(width));
    } else {
      rule.read(rows);
      problems = fields.problems();
      if (!typedByHand && problems.isEmpty() && plan.widths().isUnusuallyShort(record)) {
        shortLines.add(record.line(), "");
      }
    }
    if (!problems.isEmpty() && !(dated && skips(record))) {
      problems.forEach(diagnosis::add);
    }
  }

  private boolean skips(Cells record) {
    boolean remark = remarks.isRemark(record);
    if (remark) {
      skipped.add(record.line(), String.join(" ", record.texts()).strip());
    }
    return remark;
  }

  void report(Diagnosis diagnosis) {
    shortLines.report(plan.name(), diagnosis, (count, first) -> new ShortLines(count));
    skipped.report(plan.name(), diagnosis, LinesSkipped::new);
    fields.failedQuotes.report(plan.name(), diagnosis, MissingQuotes::new);
  }
}
