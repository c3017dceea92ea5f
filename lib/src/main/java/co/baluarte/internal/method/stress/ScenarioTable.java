package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Part of the fast loop. It holds each contract's {@link PricedContract#response} in every scenario
 * of a set, computed when first needed.
 *
 * <p>A large set is sorted calmest first and cut into blocks, each with its highest and lowest
 * response. Those give an upper bound on an account's cost in the whole block.
 */
final class ScenarioTable {
  static final int BLOCK = 32;
  private static final int LEAST_TO_SORT = 8 * BLOCK;

  /**
   * One contract's responses in the table's order, their highest and lowest in each block, and the
   * largest absolute value.
   */
  record Row(double[] values, double[] highs, double[] lows, double largest) {}

  private final Scenarios set;
  private final List<PricedContract> contracts;
  private final double[] upliftFactors;
  private final int[] order;
  private final @Nullable Row[] rows;
  private final Map<List<Object>, Row> byShockKey = new HashMap<>();

  ScenarioTable(Scenarios set, List<PricedContract> contracts, double[] upliftFactors) {
    this.set = set;
    this.contracts = contracts;
    this.upliftFactors = upliftFactors;
    rows = new Row[contracts.size() * upliftFactors.length];
    boolean sorted = set.size() >= LEAST_TO_SORT;
    order = sorted ? calmestFirst(set, contracts) : IntStream.range(0, set.size()).toArray();
  }

  int size() {
    return order.length;
  }

  int blocks() {
    return (order.length + BLOCK - 1) / BLOCK;
  }

  boolean isSorted() {
    return size() >= LEAST_TO_SORT;
  }

  /** The set's number for the scenario at an index of the table. */
  int scenarioAt(int place) {
    return order[place];
  }

  Row row(int contract, int band) {
    Row row = rows[band * contracts.size() + contract];
    if (row == null) {
      PricedContract priced = contracts.get(contract);
      row =
          priced.option() != null
              ? build(priced, band)
              : byShockKey.computeIfAbsent(
                  List.of(set.shockKey(priced), band), key -> build(priced, band));
      rows[band * contracts.size() + contract] = row;
    }
    return row;
  }

  private Row build(PricedContract contract, int band) {
    double[] prices = set.priceShocks(contract);
    double[] volatilities = contract.option() == null ? null : set.volatilityShocks(contract);
    double[] values = new double[size()];
    double[] highs = new double[blocks()];
    double[] lows = new double[blocks()];
    Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    double largest = 0;
    for (int place = 0; place < values.length; place++) {
      double volatility = volatilities == null ? 0 : volatilities[order[place]];
      double value = contract.response(prices[order[place]] * upliftFactors[band], volatility);
      values[place] = value;
      highs[place / BLOCK] = Math.max(highs[place / BLOCK], value);
      lows[place / BLOCK] = Math.min(lows[place / BLOCK], value);
      largest = Math.max(largest, Math.abs(value));
    }
    return new Row(values, highs, lows, largest);
  }

  /** Orders by the sum of squared shocks, each as a share of its margin fluctuation. */
  private static int[] calmestFirst(Scenarios set, List<PricedContract> contracts) {
    double[] severity = new double[set.size()];
    Set<Object> seen = new HashSet<>();
    for (PricedContract contract : contracts) {
      if (seen.add(set.shockKey(contract))) {
        double[] shocks = set.priceShocks(contract);
        double scale = 1 / contract.parameters().fluctuation();
        for (int scenario = 0; scenario < severity.length; scenario++) {
          severity[scenario] += shocks[scenario] * scale * shocks[scenario] * scale;
        }
      }
    }
    return IntStream.range(0, severity.length)
        .boxed()
        .sorted(Comparator.comparingDouble(scenario -> severity[scenario]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
