package co.baluarte.internal.input.table;

import co.baluarte.Problem;
import co.baluarte.internal.diagnosis.Diagnosis;
import co.baluarte.internal.diagnosis.Finding;
import co.baluarte.internal.diagnosis.Origin;
import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.Style;
import co.baluarte.internal.input.cell.Text;
import java.util.List;
import java.util.function.Consumer;

/** Gives each record of a table one of three ends: rows, problems, or a counted remark. */
final class RecordReader<R> {
  private final TablePlan<R> plan;
  private final Fields fields;
  private final RowRule rule;
  private final Remarks remarks;
  private final boolean dated;
  private final boolean typedByHand;
  private long shortLines;
  private long firstShortLine;
  private long skipped;
  private long firstSkippedLine;
  private String firstSkipped = "";

  RecordReader(TablePlan<R> plan) {
    this.plan = plan;
    fields = new Fields(plan);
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
      if (!typedByHand
          && problems.isEmpty()
          && plan.widths().isUnusuallyShort(record)
          && shortLines++ == 0) {
        firstShortLine = record.line();
      }
    }
    if (!problems.isEmpty() && !(dated && skips(record))) {
      problems.forEach(diagnosis::add);
    }
  }

  private boolean skips(Cells record) {
    if (!remarks.isRemark(record)) {
      return false;
    }
    if (skipped++ == 0) {
      firstSkippedLine = record.line();
      firstSkipped = Text.shown(String.join(" ", record.texts()).strip());
    }
    return true;
  }

  void report(Diagnosis diagnosis) {
    if (shortLines > 0) {
      diagnosis.add(
          Finding.warning(
                  "short_lines",
                  plan.name(),
                  "Lines with fewer cells than the rest: %,d. Their last columns are taken as"
                      + " blank, so check that no cell is missing before those.",
                  "Líneas con menos celdas que las demás: %,d. Sus últimas columnas se toman en"
                      + " blanco: revise que no falte una celda anterior.",
                  shortLines)
              .at(new Origin(plan.name(), firstShortLine)));
    }
    if (skipped > 0) {
      diagnosis.add(
          Finding.note(
                  "lines_skipped",
                  plan.name(),
                  "Lines taken for totals, notes or a repeated header, and not read: %,d. The first"
                      + " is \"%s\".",
                  "Líneas tomadas por totales, notas o un encabezado repetido, y no leídas: %,d. La"
                      + " primera es \"%s\".",
                  skipped,
                  firstSkipped)
              .at(new Origin(plan.name(), firstSkippedLine)));
    }
  }
}
