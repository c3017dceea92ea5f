package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.rulebook.LargePositionRules;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds an account's large positions, and the band of each. A band raises the position's price
 * shocks.
 */
final class LargePositionCheck {
  private final LargePositionLimits limits;
  private final Accounts measured;
  private final int[] subjectOfHolding;
  private final double[] sizeOfHolding;
  private final double[] gross;

  /**
   * {@code measured} holds the quantities that decide the bands: the previous day's, or today's if
   * the input lacks that day.
   */
  LargePositionCheck(LargePositionLimits limits, Accounts measured) {
    this.limits = limits;
    this.measured = measured;
    subjectOfHolding = new int[measured.holdings().size()];
    sizeOfHolding = new double[subjectOfHolding.length];
    for (int holding = 0; holding < subjectOfHolding.length; holding++) {
      LargePositionLimits.UnitSize unit = limits.unitSizes.get(measured.holdings().get(holding));
      subjectOfHolding[holding] = unit == null ? -1 : unit.subject();
      sizeOfHolding[holding] = unit == null ? 0 : unit.size();
    }
    gross = new double[limits.subjects.size()];
  }

  /**
   * Sets the portfolio's bands, and returns its large positions. {@code account} is the account's
   * number on the measured day, or -1 if it had no rows then.
   */
  List<LargePosition> apply(Portfolio portfolio, int account, LocalDate date) {
    if (account < 0 || gross.length == 0) {
      return List.of();
    }
    List<LargePosition> large = List.of();
    addGross(account);
    for (int position = 0; position < portfolio.size(); position++) {
      int subject = limits.subjectOf[portfolio.contracts()[position]];
      // The net position is at most the gross, so this test spares nearly every account the exact
      // sum.
      if (subject >= 0 && limits.band(subject, gross[subject] * (1 + 1e-9)) > 0) {
        gross[subject] = 0;
        large =
            Stream.concat(large.stream(), raise(portfolio, account, subject, date).stream())
                .toList();
      }
    }
    clearGross(account);
    return large;
  }

  private Optional<LargePosition> raise(
      Portfolio portfolio, int account, int subject, LocalDate date) {
    double net =
        IntStream.range(measured.firstRow(account), measured.firstRow(account + 1))
            .filter(row -> subjectOfHolding[measured.holding(row)] == subject)
            .mapToDouble(row -> measured.quantity(row) * sizeOfHolding[measured.holding(row)])
            .sorted()
            .sum();
    int band = limits.band(subject, net);
    if (band == 0) {
      return Optional.empty();
    }
    for (int position = 0; position < portfolio.size(); position++) {
      if (limits.subjectOf[portfolio.contracts()[position]] == subject) {
        portfolio.bands()[position] = band;
      }
    }
    LargePositionRules.Band rule = limits.bands.get(band - 1);
    AccountId id = measured.id(account);
    String name = limits.subjects.get(subject).name();
    double volume = limits.subjects.get(subject).volume();
    return Optional.of(
        new LargePosition(
            date, id.member(), id.account(), name, net, volume, rule.daysToClose(), rule.uplift()));
  }

  private void addGross(int account) {
    for (int row = measured.firstRow(account); row < measured.firstRow(account + 1); row++) {
      int holding = measured.holding(row);
      if (subjectOfHolding[holding] >= 0) {
        gross[subjectOfHolding[holding]] +=
            Math.abs(measured.quantity(row) * sizeOfHolding[holding]);
      }
    }
  }

  private void clearGross(int account) {
    for (int row = measured.firstRow(account); row < measured.firstRow(account + 1); row++) {
      int subject = subjectOfHolding[measured.holding(row)];
      if (subject >= 0) {
        gross[subject] = 0;
      }
    }
  }
}
