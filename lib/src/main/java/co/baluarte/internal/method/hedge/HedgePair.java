package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.OffsetRule;
import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A leg X and its hedge H, with the edition's figures for them.
 *
 * @param publishedLeg the units of X in the printed delta, or NaN if none is printed
 * @param publishedHedge the units of H in the printed delta, or NaN
 */
public record HedgePair(
    Segment segment,
    String leg,
    String hedge,
    DeltaFormula formula,
    double credit,
    double legFluctuation,
    double hedgeFluctuation,
    double publishedLeg,
    double publishedHedge,
    int windowDays)
    implements Serializable {
  /** The distinct pairs of an edition whose delta has a formula. */
  public static List<HedgePair> of(Edition edition) {
    Map<String, HedgePair> pairs = new LinkedHashMap<>();
    // A share may have rules for two futures and for options. The pair takes its figures from the
    // first future that earns a credit.
    edition.offsets().stream()
        .filter(rule -> rule.formula() != DeltaFormula.NONE)
        .sorted(
            Comparator.comparing((OffsetRule rule) -> rule.credit() == 0)
                .thenComparing(rule -> edition.bucket(rule.legA()).scope().product().isOption()))
        .map(rule -> of(edition, rule))
        .forEach(pair -> pairs.putIfAbsent(pair.name(), pair));
    return List.copyOf(pairs.values());
  }

  public static HedgePair of(Edition edition, OffsetRule rule) {
    MarginParameters leg = edition.bucket(rule.legA());
    MarginParameters hedge = edition.bucket(rule.legB());
    return new HedgePair(
        edition.segment(),
        leg.scope().underlying(),
        rule.formula() == DeltaFormula.INDEX ? Product.INDEX : hedge.scope().underlying(),
        rule.formula(),
        rule.credit(),
        leg.fluctuation(),
        hedge.fluctuation(),
        rule.deltaA(),
        rule.deltaB(),
        edition.terms().deltaWindowDays());
  }

  /** beta = c x F_X / F_H, a pure number (bulletin of 2020-11-09, art. 2.5.1.4, offsets no. 4). */
  public double beta() {
    return credit * legFluctuation / hedgeFluctuation;
  }

  /**
   * Whether two tickers name a pair, in either order. The index goes by its fund's name too, as in
   * the bulletins.
   */
  public static boolean isCalled(
      String leg, String hedge, List<String> tickers, GeneralTerms terms) {
    return Stream.of(hedge, hedge.equals(Product.INDEX) ? terms.indexFund() : hedge)
        .anyMatch(name -> tickers.equals(List.of(leg, name)) || tickers.equals(List.of(name, leg)));
  }

  public String name() {
    return leg + "/" + hedge;
  }
}
