package co.baluarte.internal.margin;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.book.Holding;
import co.baluarte.internal.pricing.Contract;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The contracts held in one segment on one day, numbered by group, then expiry, then name. */
public final class HeldContracts implements Serializable {
  private final Contract[] contracts;
  private final List<MarginGroup> groups;
  private final int[] groupOf;

  private final Map<Holding, Integer> numbers = new HashMap<>();

  public HeldContracts(Map<Holding, Contract> priced) {
    Map<Contract, MarginGroup> grouped = new HashMap<>();
    priced.values().forEach(contract -> grouped.computeIfAbsent(contract, MarginGroup::of));
    contracts =
        grouped.entrySet().stream()
            .sorted(
                Map.Entry.<Contract, MarginGroup>comparingByValue()
                    .thenComparing(entry -> entry.getKey().expiry())
                    .thenComparing(entry -> entry.getKey().instrument()))
            .map(Map.Entry::getKey)
            .toArray(Contract[]::new);
    groups = List.copyOf(new TreeSet<>(grouped.values()));
    groupOf =
        Arrays.stream(contracts)
            .mapToInt(contract -> Collections.binarySearch(groups, grouped.get(contract)))
            .toArray();

    Map<Contract, Integer> byContract = new HashMap<>();
    Arrays.stream(contracts).forEach(contract -> byContract.put(contract, byContract.size()));
    priced.forEach(
        (holding, contract) -> numbers.put(holding, requireNonNull(byContract.get(contract))));
  }

  public int size() {
    return contracts.length;
  }

  public Contract get(int contract) {
    return contracts[contract];
  }

  public List<Contract> all() {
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
