package co.baluarte.internal.method.backtest;

import org.apache.commons.numbers.gamma.Erfc;

/** Kupiec's (1995) proportion-of-failures test. It is two-sided: too few breaches also fail. */
record Kupiec(double likelihoodRatio, double pValue) {
  /**
   * For x breaches in n at rate p: LR = 2 [x ln(x / np) + (n - x) ln((n - x) / n(1 - p))], never
   * negative, and chi-squared with one degree of freedom.
   */
  static Kupiec of(long observations, long breaches, double breachRate) {
    double failed = term(breaches, observations * breachRate);
    double passed = term(observations - breaches, observations * (1 - breachRate));
    double ratio = Math.max(0, 2 * (failed + passed));
    return new Kupiec(ratio, Erfc.value(Math.sqrt(ratio / 2)));
  }

  private static double term(long seen, double expected) {
    return seen == 0 ? 0 : seen * Math.log(seen / expected);
  }
}
