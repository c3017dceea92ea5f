package co.baluarte.internal.method.margin;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The contracts held in one segment on one day, numbered by group, then expiry, then name. */
public final class HeldContracts implements Serializable {
  private final PricedContract[] contracts;
  private final List<MarginGroup> groups;
  private final int[] groupOf;

  private final Map<Holding, Integer> numbers = new HashMap<>();

  public HeldContracts(Map<Holding, PricedContract> priced) {
    Comparator<PricedContract> order =
        Comparator.comparing(MarginGroup::of)
            .thenComparing(PricedContract::expiry)
            .thenComparing(PricedContract::instrument);
    contracts = priced.values().stream().distinct().sorted(order).toArray(PricedContract[]::new);
    List<MarginGroup> ofEach = Arrays.stream(contracts).map(MarginGroup::of).toList();
    groups = ofEach.stream().distinct().toList();
    groupOf = ofEach.stream().mapToInt(group -> Collections.binarySearch(groups, group)).toArray();
    Map<PricedContract, Integer> places = new HashMap<>();
    Arrays.stream(contracts).forEach(contract -> places.put(contract, places.size()));
    priced.forEach((holding, held) -> numbers.put(holding, requireNonNull(places.get(held))));
  }

  public int size() {
    return contracts.length;
  }

  public PricedContract get(int contract) {
    return contracts[contract];
  }

  public List<PricedContract> all() {
    return List.of(contracts);
  }

  public List<MarginGroup> groups() {
    return groups;
  }

  public int groupOf(int contract) {
    return groupOf[contract];
  }

  /** The number of a holding's contract, or -1 if it is not of this segment. */
  public int numberOf(Holding holding) {
    return numbers.getOrDefault(holding, -1);
  }
}
