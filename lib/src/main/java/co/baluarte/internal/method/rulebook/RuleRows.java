package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of editions as plain rows. Percentages are fractions, and a blank cell is null. */
public final class RuleRows {
  static final String EDITION = "The edition in force";
  static final String PRODUCT = "Product";
  static final String UNDERLYING = "Underlying; empty if the row is for any";
  static final String FROM = "First expiry month, or least duration in years";
  static final String TO = "Last expiry month, or duration at which the row ends";
  static final String ARTICLE = "Article of the bulletin";
  static final String MARK = "The cells that are not plainly as printed";

  public record Parameter(
      @Column(Column.SEGMENT) Segment segment,
      @Column(EDITION) String edition,
      @Column("Margin group") String group,
      @Column(PRODUCT) Product product,
      @Column(UNDERLYING) String underlying,
      @Column(FROM) @Nullable Double from,
      @Column(TO) @Nullable Double to,
      @Column("Units in one contract") @Nullable Double multiplier,
      @Column("Price move that margin covers") @Nullable Double fluctuation,
      @Column("Volatility move that margin covers") @Nullable Double volatilityShift,
      @Column("Factor of the time spread") @Nullable Double spreadFactor,
      @Column("Least time spread") @Nullable Double spreadMinimum,
      @Column("Whether that least spread is a fraction of the price") boolean minimumIsShare,
      @Column("Price move that triggers an extraordinary call") @Nullable Double callFluctuation,
      @Column(ARTICLE) String article,
      @Column(MARK) String mark) {}

  public record Stress(
      @Column(Column.SEGMENT) Segment segment,
      @Column(EDITION) String edition,
      @Column(PRODUCT) Product product,
      @Column(UNDERLYING) String underlying,
      @Column(FROM) @Nullable Double from,
      @Column(TO) @Nullable Double to,
      @Column("Price move of the rulebook's scenarios") @Nullable Double stress,
      @Column("Their fall in volatility") @Nullable Double volatilityDown,
      @Column("Their rise in volatility") @Nullable Double volatilityUp,
      @Column(ARTICLE) String article,
      @Column(MARK) String mark) {}

  public record Offset(
      @Column(Column.SEGMENT) Segment segment,
      @Column(EDITION) String edition,
      @Column("Credits apply by list") int list,
      @Column("And then by priority") int priority,
      @Column("One leg") String legA,
      @Column("The other") String legB,
      @Column("Units of leg_a in a spread; null if none is printed") @Nullable Double deltaA,
      @Column("Units of leg_b") @Nullable Double deltaB,
      @Column("Share of both legs' margin that a spread saves") double credit,
      @Column(ARTICLE) String article,
      @Column(MARK) String mark) {}

  public record Suspended(
      @Column(Column.SEGMENT) Segment segment,
      @Column(EDITION) String edition,
      @Column(PRODUCT) Product product,
      @Column("Share that is no longer accepted") String underlying,
      @Column("First day") LocalDate since) {}

  public record Haircut(
      @Column(EDITION) String edition,
      @Column("Pledged asset") String asset,
      @Column("share or bond") CollateralRules.Kind kind,
      @Column("Share of its value that does not count") double haircut) {}

  public record Band(
      @Column(EDITION) String edition,
      @Column("Daily volumes above which a position is in the band") double over,
      @Column("Days to close it") int daysToClose,
      @Column("Rise of its price shocks") double uplift) {}

  private RuleRows() {}

  public static Stream<Parameter> parameters(Edition edition) {
    return edition.parameters().stream()
        .map(
            row ->
                new Parameter(
                    edition.segment(),
                    edition.id().toString(),
                    row.group(),
                    row.scope().product(),
                    row.scope().underlying(),
                    given(row.scope().from()),
                    given(row.scope().to()),
                    given(row.multiplier()),
                    given(row.fluctuation()),
                    given(row.volatilityShift()),
                    given(row.spreadFactor()),
                    given(row.spreadMinimum()),
                    row.minimumIsShare(),
                    given(row.callFluctuation()),
                    row.citation().article(),
                    row.citation().mark()));
  }

  public static Stream<Stress> stress(Edition edition) {
    return edition.stress().stream()
        .map(
            row ->
                new Stress(
                    edition.segment(),
                    edition.id().toString(),
                    row.scope().product(),
                    row.scope().underlying(),
                    given(row.scope().from()),
                    given(row.scope().to()),
                    given(row.stress()),
                    given(row.volatilityDown()),
                    given(row.volatilityUp()),
                    row.citation().article(),
                    row.citation().mark()));
  }

  public static Stream<Offset> offsets(Edition edition) {
    return edition.offsets().stream()
        .map(
            rule ->
                new Offset(
                    edition.segment(),
                    edition.id().toString(),
                    rule.list(),
                    rule.priority(),
                    rule.legA(),
                    rule.legB(),
                    given(rule.deltaA()),
                    given(rule.deltaB()),
                    rule.credit(),
                    rule.citation().article(),
                    rule.citation().mark()));
  }

  public static Stream<Suspended> suspensions(Edition edition) {
    return edition.suspensions().stream()
        .map(
            row ->
                new Suspended(
                    edition.segment(),
                    edition.id().toString(),
                    row.product(),
                    row.underlying(),
                    row.since()));
  }

  public static Stream<Haircut> haircuts(CollateralRules rules) {
    return rules.haircuts().stream()
        .map(row -> new Haircut(rules.id().toString(), row.asset(), row.kind(), row.haircut()));
  }

  public static Stream<Band> bands(LargePositionRules rules) {
    return rules.bands().stream()
        .map(
            band ->
                new Band(rules.id().toString(), band.over(), band.daysToClose(), band.uplift()));
  }

  private static @Nullable Double given(double figure) {
    return Double.isNaN(figure) ? null : figure;
  }
}
