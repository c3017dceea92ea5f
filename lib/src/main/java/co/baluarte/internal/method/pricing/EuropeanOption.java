package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.model.OptionRight;
import java.io.Serializable;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * A European option under generalised Black-Scholes (Merton 1973), in pesos for one unit of the
 * underlying. Rates are continuous, and T is calendar days / 365. The choice of model is an
 * assumption.
 *
 * <p>With w = 1 for a call and -1 for a put, F = S e^(-qT) and D = K e^(-rT): value = w (F N(w d1)
 * - D N(w d2)), where d1 = ln(F / D) / (vol sqrt T) + vol sqrt T / 2 and d2 = d1 - vol sqrt T. With
 * no time, volatility or price left, it is the discounted intrinsic value.
 */
public record EuropeanOption(
    OptionRight right,
    double strike,
    double years,
    double rate,
    double dividendYield,
    double volatility)
    implements Serializable {
  private static final double HIGHEST_VOLATILITY = 20;

  public double value(double spot, double vol) {
    double forward = spot * Math.exp(-dividendYield * years);
    double discounted = strike * Math.exp(-rate * years);
    double deviation = vol * Math.sqrt(years);
    if (deviation <= 0 || spot <= 0) {
      return Math.max(0, sign() * (forward - discounted));
    }
    double d1 = Math.log(forward / discounted) / deviation + deviation / 2;
    return sign()
        * (forward * normal(sign() * d1) - discounted * normal(sign() * (d1 - deviation)));
  }

  /** Delta = w e^(-qT) N(w d1), or its limit: units of the underlying, negative for a put. */
  public double delta(double spot, double vol) {
    double carry = Math.exp(-dividendYield * years);
    double moneyness = Math.log(spot * carry / (strike * Math.exp(-rate * years)));
    double deviation = vol * Math.sqrt(years);
    double exercised =
        deviation <= 0 || spot <= 0
            ? (1 + Math.signum(sign() * moneyness)) / 2
            : normal(sign() * (moneyness / deviation + deviation / 2));
    return sign() * carry * exercised;
  }

  /**
   * The volatility at which the option is worth a price: 0 if the price is at or below intrinsic
   * value, and NaN if it is too high for any.
   */
  double impliedVolatility(double spot, double price) {
    if (years == 0 || price <= value(spot, 0)) {
      return 0;
    }
    if (price >= value(spot, HIGHEST_VOLATILITY)) {
      return Double.NaN;
    }
    return new BrentSolver(1e-15, 1e-14, 0)
        .solve(1000, vol -> value(spot, vol) - price, 0, HIGHEST_VOLATILITY);
  }

  EuropeanOption withVolatility(double vol) {
    return new EuropeanOption(right, strike, years, rate, dividendYield, vol);
  }

  private double sign() {
    return right == OptionRight.CALL ? 1 : -1;
  }

  private static double normal(double x) {
    return Erfc.value(-x / Math.sqrt(2)) / 2;
  }
}
