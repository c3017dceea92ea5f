package co.baluarte.internal.input.table;

import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Origin;
import java.util.List;
import java.util.Optional;

/**
 * Every column that some kind of input has. {@code conf/headers.csv} gives the names each goes by.
 */
enum Column implements Coded {
  DATE(Holds.DATE),
  VALID_TO(Holds.DATE),
  SETTLEMENT_DATE(Holds.DATE),
  EXPIRY(Holds.DATE),
  FROM(Holds.DATE),
  TO(Holds.DATE),
  INSTRUMENT(Holds.NAME),
  MEMBER(Holds.NAME),
  ACCOUNT(Holds.NAME),
  UNDERLYING(Holds.NAME),
  NAME(Holds.NAME),
  CLEARING_MEMBER(Holds.NAME),
  GROUP(Holds.NAME),
  SCENARIO(Holds.NAME),
  TARGET(Holds.NAME),
  ASSET(Holds.NAME),
  ACCOUNT_TYPE(Holds.NAME),
  MARKET(Holds.NAME),
  SIDE(Holds.NAME),
  PRODUCT(Holds.NAME),
  RIGHT(Holds.NAME),
  SEGMENT(Holds.NAME),
  CURVE(Holds.NAME),
  TENOR(Holds.NAME),
  CODE(Holds.NAME),
  ACTION(Holds.NAME),
  BY(Holds.NAME),
  REASON(Holds.NAME),
  SUBJECT(Holds.NAME),
  ISSUES(Holds.NAME),
  KIND(Holds.NAME),
  CLOSE(Holds.AMOUNT),
  ADJUSTED_CLOSE(Holds.AMOUNT),
  TRADE_PRICE(Holds.AMOUNT),
  STRIKE(Holds.AMOUNT),
  DURATION(Holds.AMOUNT),
  MULTIPLIER(Holds.AMOUNT),
  DIVIDEND(Holds.AMOUNT),
  QUANTITY(Holds.COUNT),
  VOLUME(Holds.COUNT),
  BOUGHT(Holds.COUNT),
  SOLD(Holds.COUNT),
  AMOUNT(Holds.COUNT),
  MARGIN(Holds.COUNT),
  FACTOR(Holds.FRACTION),
  VOLATILITY(Holds.FRACTION),
  RATE(Holds.FRACTION),
  YIELD(Holds.FRACTION),
  SHOCK(Holds.FRACTION),
  VOLATILITY_SHOCK(Holds.FRACTION),
  /**
   * Open, high, low and the like. They are not read, and show that a table is of one instrument.
   */
  QUOTE_DETAIL(Holds.NOTHING),
  /** A year, a note and the like, which is no instrument of a wide table. */
  LABEL(Holds.NOTHING);

  record UnknownInputColumn(List<Message> hint) implements Refusal {}

  enum Holds {
    DATE,
    NAME,
    AMOUNT,
    COUNT,
    FRACTION,
    NOTHING
  }

  final Holds holds;

  Column(Holds holds) {
    this.holds = holds;
  }

  boolean isNumber() {
    return holds == Holds.AMOUNT || holds == Holds.COUNT || holds == Holds.FRACTION;
  }

  /** The column that a line of a table in {@code conf/} is about. An unknown one is a problem. */
  static Optional<Column> namedOn(TextTable.Line line, Diagnosis diagnosis) {
    return named(line.text("column"), line.origin(), diagnosis);
  }

  static Optional<Column> named(String name, Origin origin, Diagnosis diagnosis) {
    Optional<Column> column = Coded.parse(Column.class, name);
    if (column.isEmpty()) {
      Refusal unknown = new UnknownInputColumn(Spelling.hint(name, Coded.codes(Column.class)));
      diagnosis.add(unknown.at(origin, "column", name));
    }
    return column;
  }

  static List<Column> required(InputKind<?> kind) {
    return switch (kind.id()) {
      case PRICES -> List.of(DATE, INSTRUMENT, CLOSE);
      case POSITIONS -> List.of(DATE, MEMBER, ACCOUNT, INSTRUMENT, QUANTITY);
      case CONTRACTS -> List.of(INSTRUMENT, PRODUCT, EXPIRY);
      case MEMBERS -> List.of(MEMBER);
      case EVENTS -> List.of(DATE, INSTRUMENT, FACTOR);
      case SCENARIO_FILE -> List.of(SCENARIO, TARGET, SHOCK);
      case COLLATERAL -> List.of(DATE, MEMBER, ACCOUNT, ASSET, QUANTITY);
      case CURVES -> List.of(DATE, CURVE, TENOR, RATE);
      case DECISIONS -> List.of(CODE, ACTION, BY, REASON);
      case RESOURCES -> List.of(DATE, KIND, AMOUNT);
      case CHARGED_MARGINS -> List.of(DATE, MEMBER, ACCOUNT, MARGIN);
    };
  }
}
