package co.baluarte.internal.input.table;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.Tenor;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes curve rows: one for a record, or one for each point of a wide record. A blank rate gives
 * none.
 */
final class CurveRule implements RowRule {
  record NotATenor() implements Refusal {}

  record RateTooLarge() implements Refusal {}

  private final RecordCells fields;
  private final List<Layout.Rates> wide;
  private final Supplier<@Nullable CurveName> curves;

  CurveRule(RecordCells fields, List<Layout.Rates> wide) {
    this.fields = fields;
    this.wide = wide;
    curves = fields.coded(Column.CURVE, CurveName.class, any -> true);
  }

  @Override
  public void read(Consumer<Object> rows) {
    LocalDate date = fields.date(Column.DATE);
    List<CurveRow> read = new ArrayList<>();
    for (Layout.Rates column : wide.isEmpty() ? ofLongRecord() : wide) {
      double rate = fields.numberAt(Column.RATE, column.place());
      if (Math.abs(rate) > 1) {
        fields.refuseAt(Column.RATE, column.place(), new RateTooLarge());
      } else if (!Double.isNaN(rate)) {
        read.add(new CurveRow(date, column.point(), rate, fields.origin()));
      }
    }
    if (fields.isSound()) {
      read.forEach(rows);
    }
  }

  private List<Layout.Rates> ofLongRecord() {
    fields.require(Column.CURVE, new RecordCells.NoValueGiven(Column.CURVE.code()));
    fields.requireCell(Column.RATE);
    CurveName curve = curves.get();
    Tenor tenor = CurveWords.tenor(fields.text(Column.TENOR)).orElse(null);
    if (tenor == null) {
      fields.refuse(Column.TENOR, new NotATenor());
    }
    return curve == null || tenor == null
        ? List.of()
        : List.of(new Layout.Rates(new CurvePoint(curve, tenor), fields.place(Column.RATE)));
  }
}
