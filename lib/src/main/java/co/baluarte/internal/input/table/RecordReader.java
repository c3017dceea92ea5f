package co.baluarte.internal.input.table;

import co.baluarte.Problem;
import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.Style;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import java.util.List;
import java.util.function.Consumer;

/** Gives each record of a table one of three ends: rows, problems, or a counted remark. */
final class RecordReader<R> {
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
    Style.Fault width = plan.widths().fault(record, typedByHand);
    List<Problem> problems;
    fields.moveTo(record);
    if (stray >= 0) {
      String column =
          stray < plan.layout().header().size() ? plan.layout().header().get(stray) : "";
      problems =
          List.of(
              fields
                  .origin()
                  .problem(
                      Text.shown(column),
                      Text.shown(record.text(stray)),
                      "It opens a quote that is not closed at the end of the cell.",
                      "Remove the stray quote, or close it."));
    } else if (width != null) {
      problems =
          List.of(
              fields
                  .origin()
                  .problem(
                      "",
                      Text.shown(
                          String.join(String.valueOf(plan.widths().separator()), record.texts())),
                      width.cause(),
                      width.remedy()));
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
    shortLines.report(
        plan.name(),
        diagnosis,
        (count, first) ->
            Finding.warning(
                "short_lines",
                plan.name(),
                "Lines with fewer cells than the rest: %,d. Their last columns are taken as blank,"
                    + " so check that no cell is missing before those.",
                "Líneas con menos celdas que las demás: %,d. Sus últimas columnas se toman en"
                    + " blanco: revise que no falte una celda anterior.",
                count));
    skipped.report(
        plan.name(),
        diagnosis,
        (count, first) ->
            Finding.note(
                "lines_skipped",
                plan.name(),
                "Lines taken for totals, notes or a repeated header, and not read: %,d. The first"
                    + " is \"%s\".",
                "Líneas tomadas por totales, notas o un encabezado repetido, y no leídas: %,d. La"
                    + " primera es \"%s\".",
                count,
                first));
    fields.failedQuotes.report(
        plan.name(),
        diagnosis,
        (count, first) ->
            Finding.warning(
                "missing_quotes",
                plan.name(),
                "Cells like \"%2$s\" are taken as blank: %1$,d.",
                "Las celdas como \"%2$s\" se toman en blanco: %1$,d.",
                count,
                first));
  }
}
