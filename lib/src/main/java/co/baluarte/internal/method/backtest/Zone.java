package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.model.Coded;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** The Basel Committee's traffic light (1996), by the binomial P(breaches <= those seen). */
public enum Zone implements Coded {
  GREEN,
  YELLOW,
  RED;

  /**
   * Green while that probability is under 95%, and red from 99.99%. A test with no breaches is
   * always green.
   */
  static Zone of(long observations, long breaches, double breachRate) {
    double chance =
        new BinomialDistribution(null, Math.toIntExact(observations), breachRate)
            .cumulativeProbability(Math.toIntExact(breaches));
    return breaches == 0 || chance < 0.95 ? GREEN : chance < 0.9999 ? YELLOW : RED;
  }
}
