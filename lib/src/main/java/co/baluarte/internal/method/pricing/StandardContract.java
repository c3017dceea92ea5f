package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.Scope;
import org.jspecify.annotations.Nullable;

/**
 * A typical contract for one row of the rulebook, used to backtest or calibrate the row without a
 * book.
 */
public record StandardContract(MarginParameters row, @Nullable CurvePlace curve) {
  /**
   * A bond is placed at the middle of its duration bucket, and a swap at the longest tenor of its
   * group (assumption).
   */
  public static StandardContract of(Edition edition, MarginParameters row) {
    Scope scope = row.scope();
    if (scope.product().movesOnNominal()) {
      double months =
          edition
              .marginTable()
              .all()
              .filter(other -> other.group().equals(row.group()))
              .mapToDouble(other -> other.scope().to())
              .max()
              .orElse(Double.NaN);
      return new StandardContract(
          row, Double.isNaN(months) ? null : new CurvePlace(CurveName.IBR, months / 12));
    }
    double duration =
        scope.product() == Product.TES_SPECIFIC ? (scope.from() + scope.to()) / 2 : Double.NaN;
    boolean placed =
        scope.product().family() == Family.TES
            && (scope.product() != Product.TES_SPECIFIC || !Double.isNaN(duration));
    return new StandardContract(row, placed ? CurvePlace.ofBond(scope.product(), duration) : null);
  }

  /** What it moves with if it has no curve; empty for a product with no usual underlying. */
  public String series() {
    Product product = row.scope().product();
    return product.isOnShare() ? row.scope().underlying() : product.defaultUnderlying();
  }

  public MoveSource moves(ContractMoves market) {
    return curve == null ? market.series(series(), Integer.MAX_VALUE) : market.curve(curve);
  }

  /** The value of one contract on a day, in pesos. A bond is taken at par. */
  public double pesos(Prices prices, int day) {
    double price =
        curve == null
            ? prices.history(series()).close(day)
            : curve.curve() == CurveName.TES ? 100 : 1;
    return row.multiplier() * price;
  }
}
