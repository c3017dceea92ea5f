package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A contract or share as valued on one day, with the one function that margin, stress and backtests
 * all use. Closing q units costs {@code q * weight() * response(s, v)} pesos, positive for a loss,
 * under a relative price shock s and a relative volatility shock v. That is -q m P s for a future
 * or share, and -q m value(P (1 + s), vol (1 + v)) for an option, with q positive if long (BME
 * Clearing's MEFFCOM2). P = 1 for OIS is an assumption.
 *
 * @param underlying what it moves with: the named underlying, else the instrument itself
 * @param expiry for a cash trade its settlement date; {@code LocalDate.MIN} if it has none
 * @param term see {@link Scope}
 * @param price the price that is shocked: its own, an option's underlying's, or 1 for OIS
 * @param curve null unless it is a bond or a swap
 * @param stress null under an edition with no stress table
 */
public record PricedContract(
    String instrument,
    Product product,
    String underlying,
    LocalDate expiry,
    double term,
    double price,
    @Nullable EuropeanOption option,
    @Nullable CurvePlace curve,
    MarginParameters parameters,
    @Nullable StressParameters stress,
    boolean earnsCredit)
    implements Serializable {

  /** Pesos for one unit of {@link #response}. */
  public double weight() {
    return option == null ? -parameters.multiplier() * price : -parameters.multiplier();
  }

  /**
   * For an option, its value under the shocks. For anything else, the price shock itself, floored
   * at -100%.
   */
  public double response(double priceShock, double volatilityShock) {
    double shock = Math.max(-1, priceShock);
    return option == null
        ? shock
        : option.value(price * (1 + shock), option.volatility() * (1 + volatilityShock));
  }

  /**
   * The units of the underlying that one long contract is equivalent to: the multiplier, times the
   * delta for an option.
   */
  public double delta(double priceShock, double volatilityShock) {
    double spot = price * (1 + Math.max(-1, priceShock));
    double each =
        option == null ? 1 : option.delta(spot, option.volatility() * (1 + volatilityShock));
    return parameters.multiplier() * each;
  }

  /**
   * The pesos of the underlying that one contract is equivalent to, at today's prices, without
   * sign.
   */
  public double exposure() {
    return Math.abs(delta(0, 0)) * price;
  }

  /**
   * The pesos lost on one share bought at K when the price stays at P: K - P (assumption). It is 0
   * for a derivative, or with no trade price.
   */
  public double tradeCost(double tradePrice) {
    return product.usesTradePrice() && !Double.isNaN(tradePrice) ? tradePrice - price : 0;
  }

  /**
   * The size of the price shock in a stress scenario. Only collateral can lack a stress figure, and
   * it then takes its margin fluctuation.
   */
  public double stressShock() {
    return stress == null ? parameters.fluctuation() : stress.stress();
  }
}
