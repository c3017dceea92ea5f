package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one scenario moves one instrument that is held. */
public record InstrumentShock(
    @Column(Column.SEGMENT) Segment segment,
    @Column("Scenario") String scenario,
    @Column("Contract or share") String instrument,
    @Column("Change of the price as a fraction; for an option, of its underlying's") double shock,
    @Column("Change of an option's volatility, as a fraction of itself") double volatilityShock,
    @Column("A share's market, only where the set moves its markets differently")
        @Nullable Product market)
    implements Serializable {

  /** The rows of one instrument, from its contracts in one segment. */
  public static Stream<InstrumentShock> of(
      Segment segment, Scenarios set, List<PricedContract> contracts) {
    Map<Product, PricedContract> byMarket = new EnumMap<>(Product.class);
    contracts.forEach(contract -> byMarket.putIfAbsent(contract.product(), contract));
    boolean alike = byMarket.values().stream().map(set::shockKey).distinct().count() == 1;
    return byMarket.values().stream()
        .limit(alike ? 1 : byMarket.size())
        .flatMap(
            contract -> {
              double[] prices = set.priceShocks(contract);
              double[] volatilities =
                  contract.option() == null
                      ? new double[set.size()]
                      : set.volatilityShocks(contract);
              return IntStream.range(0, set.size())
                  .mapToObj(
                      scenario ->
                          new InstrumentShock(
                              segment,
                              set.scenario(scenario),
                              contract.instrument(),
                              Math.max(-1, prices[scenario]),
                              volatilities[scenario],
                              alike ? null : contract.product()));
            });
  }
}
