package co.baluarte.internal.generate;

import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Product;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something to hold that outlives its contracts, such as "the second COLCAP future".
 *
 * @param place 0 for the nearest expiry, 1 for the next, and so on; for cash, which days it trades
 *     on
 * @param right null unless it is an option
 */
record Listing(Product product, String underlying, int place, @Nullable OptionRight right) {
  static Listing of(Product product, String underlying, int place) {
    return new Listing(product, underlying, place, null);
  }

  /** Every listing that the rulebook could allow on some shares. */
  static List<Listing> all(Collection<String> shares) {
    List<Listing> all = new ArrayList<>();
    for (Product product : Product.values()) {
      for (String underlying : underlyings(product, shares)) {
        int places =
            product == Product.REPO || product == Product.TTV
                ? 1
                : product.family() == Family.FX && !product.isOption() ? 4 : 2;
        for (int place = 0; place < places; place++) {
          if (product.isOption()) {
            all.add(new Listing(product, underlying, place, OptionRight.CALL));
            all.add(new Listing(product, underlying, place, OptionRight.PUT));
          } else {
            all.add(of(product, underlying, place));
          }
        }
      }
    }
    return all;
  }

  /** The modified duration of a synthetic bond is the digit that ends its name. */
  double duration() {
    return product == Product.TES_SPECIFIC
        ? Character.digit(underlying.charAt(underlying.length() - 1), 10)
        : Double.NaN;
  }

  private static Collection<String> underlyings(Product product, Collection<String> shares) {
    return switch (product.family()) {
      case EQUITY -> product.isOnIndex() ? List.of(Product.INDEX) : shares;
      case FX -> List.of(Product.DOLLAR);
      case POWER -> List.of(SyntheticPrices.POWER);
      case INFLATION -> List.of(SyntheticPrices.INFLATION);
      case OIS -> product.movesOnNominal() ? List.of("") : List.of(SyntheticPrices.BONDS.get(0));
      case TES -> {
        int bond = product == Product.TES_SHORT ? 0 : product == Product.TES_MEDIUM ? 1 : 3;
        yield product == Product.TES_SPECIFIC
            ? SyntheticPrices.BONDS
            : List.of(SyntheticPrices.BONDS.get(bond));
      }
    };
  }
}
