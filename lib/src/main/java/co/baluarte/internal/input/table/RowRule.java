package co.baluarte.internal.input.table;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Segment;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the rows of one kind out of the current record, and gives none unless the record is sound.
 */
interface RowRule {
  record NegativeCollateral() implements Refusal {}

  record FactorNotPositive() implements Refusal {}

  record DividendNotPositive() implements Refusal {}

  record FactorOrDividend() implements Refusal {}

  void read(Consumer<Object> rows);

  static RowRule of(TablePlan<?> plan, RecordCells fields) {
    return switch (plan.kind().id()) {
      case PRICES -> new PriceRule(fields, plan.layout().series());
      case POSITIONS -> new PositionRule(fields);
      case CONTRACTS -> new ContractRule(fields);
      case MEMBERS -> rows -> give(member(fields), fields, rows);
      case EVENTS -> rows -> give(event(fields), fields, rows);
      case SCENARIO_FILE -> new ScenarioRule(fields, plan.vocabulary());
      case DECISIONS -> new DecisionRule(fields);
      case RESOURCES -> new ResourceRule(fields);
      case CHARGED_MARGINS -> {
        Supplier<@Nullable Segment> segment =
            fields.coded(Column.SEGMENT, Segment.class, any -> true);
        yield rows -> give(charged(fields, segment.get()), fields, rows);
      }
      case CURVES -> new CurveRule(fields, plan.layout().rates());
      case COLLATERAL -> {
        Supplier<@Nullable Segment> segment =
            fields.coded(Column.SEGMENT, Segment.class, any -> true);
        yield rows -> give(collateral(fields, segment.get()), fields, rows);
      }
    };
  }

  private static void give(Object row, RecordCells fields, Consumer<Object> rows) {
    if (fields.isSound()) {
      rows.accept(row);
    }
  }

  private static MemberRow member(RecordCells fields) {
    return new MemberRow(
        fields.name(Column.MEMBER),
        fields.text(Column.NAME).replaceAll("\\p{Cntrl}+", " "),
        fields.optionalName(Column.CLEARING_MEMBER),
        fields.optionalName(Column.GROUP),
        fields.tickers(Column.ISSUES),
        fields.origin());
  }

  private static ChargedRow charged(RecordCells fields, @Nullable Segment segment) {
    return new ChargedRow(
        fields.date(Column.DATE),
        fields.name(Column.MEMBER),
        fields.name(Column.ACCOUNT),
        segment,
        fields.pesos(Column.MARGIN),
        fields.origin());
  }

  private static EventRow event(RecordCells fields) {
    boolean pays = fields.isGiven(Column.DIVIDEND) || !fields.has(Column.FACTOR);
    EventRow event =
        new EventRow(
            fields.date(Column.DATE),
            fields.ticker(Column.INSTRUMENT),
            pays ? Double.NaN : fields.number(Column.FACTOR),
            pays ? fields.number(Column.DIVIDEND) : Double.NaN,
            fields.origin());
    if (pays && fields.isGiven(Column.FACTOR)) {
      fields.refuse(Column.DIVIDEND, new FactorOrDividend());
    } else if (event.dividend() <= 0) {
      fields.refuse(Column.DIVIDEND, new DividendNotPositive());
    } else if (event.factor() <= 0) {
      fields.refuse(Column.FACTOR, new FactorNotPositive());
    }
    return event;
  }

  private static CollateralRow collateral(RecordCells fields, @Nullable Segment segment) {
    CollateralRow row =
        new CollateralRow(
            fields.date(Column.DATE),
            fields.name(Column.MEMBER),
            fields.name(Column.ACCOUNT),
            fields.ticker(Column.ASSET),
            fields.number(Column.QUANTITY),
            segment,
            fields.origin());
    if (row.quantity() < 0) {
      fields.refuse(Column.QUANTITY, new NegativeCollateral());
    }
    return row;
  }
}
