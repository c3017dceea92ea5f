package co.baluarte.internal.method.hedge;

import java.util.Optional;

/**
 * The least-squares regression of a leg's returns on its hedge's. Its slope is Hull's
 * minimum-variance hedge ratio.
 */
public record ReturnFit(double beta, double standardError, double correlation) {
  /** A standard deviation below this is rounding noise, and counts as no variance. */
  private static final double NOISE = 1e-13;

  /**
   * Fits beta = Sxy / Sxx, with standard error sqrt((Syy - beta Sxy) / (n - 2) / Sxx). Here x is
   * the hedge and y the leg. The sums are about this window's own means, so an outlier outside it
   * has no effect. Empty if either side has no variance.
   */
  static Optional<ReturnFit> of(double[] leg, double[] hedge) {
    int count = leg.length;
    double legMean = 0;
    double hedgeMean = 0;
    for (int i = 0; i < count; i++) {
      legMean += leg[i];
      hedgeMean += hedge[i];
    }
    legMean /= count;
    hedgeMean /= count;
    double sxx = 0;
    double sxy = 0;
    double syy = 0;
    for (int i = 0; i < count; i++) {
      double x = hedge[i] - hedgeMean;
      double y = leg[i] - legMean;
      sxx += x * x;
      sxy += x * y;
      syy += y * y;
    }
    if (count < 3 || Math.min(sxx, syy) <= count * NOISE * NOISE) {
      return Optional.empty();
    }
    double beta = sxy / sxx;
    double correlation = Math.max(-1, Math.min(1, sxy / Math.sqrt(sxx * syy)));
    double error = Math.sqrt(Math.max(0, syy - beta * sxy) / (count - 2) / sxx);
    return Optional.of(new ReturnFit(beta, error, correlation));
  }
}
