package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import java.util.Optional;

/**
 * A spread whose margin, after its credit, is less than it can lose.
 *
 * @param kept the margin as a fraction of that loss
 */
public record ThinCredit(String pair, double kept) implements Warning {
  /**
   * A leg's risk is its units x price x margin fluctuation. With risks a and b and a credit c, a
   * spread keeps (1 - c)(a + b) of margin, and loses |a - b| when both legs move the same way by
   * their fluctuations. So the margin falls short once a / b passes (2 - c) / c.
   */
  public static Optional<Finding> check(String pair, double credit, double riskA, double riskB) {
    double kept = (1 - credit) * (riskA + riskB);
    double loss = Math.abs(riskA - riskB);
    if (kept >= loss * (1 - 1e-9)) {
      return Optional.empty();
    }
    return Optional.of(new ThinCredit(pair, kept / loss).about(pair));
  }
}
