package co.baluarte.internal.generate;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Draws what an account holds: outright positions, spreads and hedges. */
final class Strategies {
  /** A listing by its number, and the signed pesos held in it. */
  record Leg(int listing, double pesos) {}

  /** How often each family is drawn, and how large its positions are beside those in shares. */
  private record Appetite(int draws, double size) {
    static Appetite of(Family family) {
      return switch (family) {
        case EQUITY -> new Appetite(9, 1);
        case FX -> new Appetite(5, 6);
        case TES -> new Appetite(3, 12);
        case OIS -> new Appetite(1, 25);
        case INFLATION -> new Appetite(1, 5);
        case POWER -> new Appetite(1, 0.7);
      };
    }
  }

  private final List<Listing> listings;
  private final GeneralTerms terms;
  private final Map<Listing, Integer> numbers = new HashMap<>();
  private final List<List<Listing>> urn = new ArrayList<>();

  Strategies(List<Listing> listings, GeneralTerms terms) {
    this.terms = terms;
    this.listings = listings;
    listings.forEach(listing -> numbers.put(listing, numbers.size()));
    for (Family family : Family.values()) {
      List<Listing> ofFamily =
          listings.stream().filter(listing -> listing.product().family() == family).toList();
      urn.addAll(
          Collections.nCopies(ofFamily.isEmpty() ? 0 : Appetite.of(family).draws(), ofFamily));
    }
  }

  /** Draws {@code count} legs of about {@code typicalPesos} each. */
  List<Leg> draw(int count, double typicalPesos, SplittableRandom random) {
    List<Leg> legs = new ArrayList<>();
    while (legs.size() < count) {
      List<Listing> family = urn.get(random.nextInt(urn.size()));
      Listing first = family.get(random.nextInt(family.size()));
      double pesos =
          typicalPesos
              * Appetite.of(first.product().family()).size()
              * Math.exp(0.6 * random.nextGaussian())
              * (random.nextBoolean() ? 1 : -1);
      legs.add(new Leg(requireNonNull(numbers.get(first)), pesos));
      Integer against =
          random.nextInt(5) < 2 ? numbers.get(hedgeOf(first, random.nextBoolean())) : null;
      if (against != null && !listings.get(against).equals(first) && legs.size() < count) {
        legs.add(new Leg(against, -pesos * (0.7 + 0.4 * random.nextDouble())));
      }
    }
    return legs;
  }

  /** The other leg of a calendar spread, or of a hedge in another product. */
  private Listing hedgeOf(Listing first, boolean calendarSpread) {
    Listing otherExpiry =
        new Listing(first.product(), first.underlying(), first.place() == 0 ? 1 : 0, first.right());
    return switch (first.product()) {
      case CASH ->
          Listing.of(
              Product.CASH,
              calendarSpread ? terms.funds().get(terms.funds().size() - 1) : terms.indexFund(),
              first.place());
      case REPO -> Listing.of(Product.TTV, first.underlying(), 0);
      case TTV -> Listing.of(Product.REPO, first.underlying(), 0);
      case STOCK_FUTURE_CASH, STOCK_FUTURE_DELIVERY ->
          calendarSpread ? otherExpiry : Listing.of(Product.COLCAP_MINI, Product.INDEX, 0);
      case TES_SPECIFIC ->
          calendarSpread
              ? otherExpiry
              : Listing.of(Product.TES_MEDIUM, SyntheticPrices.BONDS.get(1), 0);
      case USDCOP_NDF ->
          Listing.of(Product.USDCOP_FUTURE, Product.DOLLAR, calendarSpread ? 0 : first.place());
      case POWER_FUTURE -> Listing.of(Product.POWER_MINI, first.underlying(), first.place());
      default -> otherExpiry;
    };
  }
}
