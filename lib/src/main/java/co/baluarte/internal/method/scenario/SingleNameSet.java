package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.pricing.PricedContract;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Each share held, directly or through a derivative, alone down and alone up by each position's
 * published stress (assumption). It shows what a hedge hides while a whole family moves together.
 * The index and its funds never move alone.
 */
public final class SingleNameSet implements ScenarioSet {
  public static final String NAME = "single_name";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean isDefault() {
    return false;
  }

  @Override
  public Source prepare(Run run) {
    return (day, diagnosis) -> {
      List<String> shares =
          day.held().stream()
              .filter(contract -> contract.product().isOnShare())
              .map(PricedContract::underlying)
              .filter(share -> !day.edition().terms().isIndexOrFund(share))
              .distinct()
              .sorted(Comparator.comparing(share -> new Direction(share, false).toString()))
              .toList();
      return shares.isEmpty() || day.edition().stress().isEmpty()
          ? Optional.empty()
          : Optional.of(new OneAtATime(shares));
    };
  }

  /** Share n falls in scenario 2n, and rises in the next. */
  private record OneAtATime(List<String> shares) implements Scenarios {
    private record Key(int share, double stress) {}

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public int size() {
      return 2 * shares.size();
    }

    @Override
    public String scenario(int number) {
      return new Direction(shares.get(number / 2), number % 2 == 1).toString();
    }

    @Override
    public Object shockKey(PricedContract contract) {
      int share = shareOf(contract);
      return new Key(share, share < 0 ? 0 : contract.stressShock());
    }

    @Override
    public double[] priceShocks(PricedContract contract) {
      double[] shocks = new double[size()];
      int share = shareOf(contract);
      if (share >= 0) {
        shocks[2 * share] = -contract.stressShock();
        shocks[2 * share + 1] = contract.stressShock();
      }
      return shocks;
    }

    @Override
    public boolean hasMove(PricedContract contract, int scenario) {
      return shareOf(contract) == scenario / 2;
    }

    @Override
    public boolean concerns(PricedContract contract, int scenario) {
      return hasMove(contract, scenario);
    }

    private int shareOf(PricedContract contract) {
      return contract.product().isOnShare() ? shares.indexOf(contract.underlying()) : -1;
    }
  }
}
