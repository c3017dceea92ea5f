package co.baluarte.internal.method.margin;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The contracts held in one segment on one day, numbered by group, then expiry, then name. */
public final class HeldContracts implements Serializable {
  private final PricedContract[] contracts;
  private final List<MarginGroup> groups;
  private final int[] groupOf;

  private final Map<Holding, Integer> numbers = new HashMap<>();

  public HeldContracts(Map<Holding, PricedContract> priced) {
    Map<PricedContract, MarginGroup> grouped = new HashMap<>();
    priced.values().forEach(contract -> grouped.computeIfAbsent(contract, MarginGroup::of));
    contracts =
        grouped.entrySet().stream()
            .sorted(
                Map.Entry.<PricedContract, MarginGroup>comparingByValue()
                    .thenComparing(entry -> entry.getKey().expiry())
                    .thenComparing(entry -> entry.getKey().instrument()))
            .map(Map.Entry::getKey)
            .toArray(PricedContract[]::new);
    groups = List.copyOf(new TreeSet<>(grouped.values()));
    groupOf =
        Arrays.stream(contracts)
            .mapToInt(contract -> Collections.binarySearch(groups, grouped.get(contract)))
            .toArray();

    Map<PricedContract, Integer> byContract = new HashMap<>();
    Arrays.stream(contracts).forEach(contract -> byContract.put(contract, byContract.size()));
    priced.forEach(
        (holding, contract) -> numbers.put(holding, requireNonNull(byContract.get(contract))));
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
