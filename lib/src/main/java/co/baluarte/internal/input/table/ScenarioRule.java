package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Numeral;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.ScenarioRow;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Makes scenario rows. A shock is a share of a price, or for a point of a curve a change in its
 * rate.
 */
record ScenarioRule(RecordCells fields, Vocabulary vocabulary) implements RowRule {
  record VolatilityFallsTooFar() implements Refusal {}

  record PriceFallsTooFar() implements Refusal {}

  record BasisPointsOnAPrice() implements Refusal {}

  record CurveShockTooLarge() implements Refusal {}

  record NotACurvePoint() implements Refusal {}

  /** 2,000 basis points. A larger figure is a price's shock, or lacks its unit. */
  private static final double LARGEST_CURVE_SHOCK = 0.2;

  @Override
  public void read(Consumer<Object> rows) {
    String scenario = fields.name(Column.SCENARIO);
    String typed = fields.text(Column.TARGET);
    String ticker = fields.ticker(Column.TARGET);
    Optional<CurvePoint> point = CurveWords.point(typed).filter(found -> found.tenor().isUsed());
    String target =
        point
            .map(CurvePoint::toString)
            .or(() -> vocabulary.meaning(Column.TARGET, Family.class, typed).map(Family::code))
            .orElse(ticker);
    ScenarioRow row =
        new ScenarioRow(
            scenario,
            target,
            fields.number(Column.SHOCK),
            fields.optionalNumber(Column.VOLATILITY_SHOCK),
            fields.origin());
    if (point.isEmpty()) {
      checkPriceShock(row);
    } else if (Math.abs(row.shock()) > LARGEST_CURVE_SHOCK) {
      fields.refuse(Column.SHOCK, new CurveShockTooLarge());
    }
    if (row.volatilityShock() < -1) {
      fields.refuse(Column.VOLATILITY_SHOCK, new VolatilityFallsTooFar());
    }
    if (fields.isSound()) {
      rows.accept(row);
    }
  }

  private void checkPriceShock(ScenarioRow row) {
    Numeral shock = Numeral.of(fields.text(Column.SHOCK));
    String beforeColon = fields.text(Column.TARGET).split(":", 2)[0].strip();
    if (Coded.parse(CurveName.class, beforeColon).isPresent()
        && Coded.parse(Family.class, row.target()).isEmpty()) {
      fields.refuse(Column.TARGET, new NotACurvePoint());
    } else if (shock != null && shock.unit() == Numeral.Unit.BASIS_POINTS) {
      fields.refuse(Column.SHOCK, new BasisPointsOnAPrice());
    } else if (row.shock() < -1) {
      fields.refuse(Column.SHOCK, new PriceFallsTooFar());
    }
  }
}
