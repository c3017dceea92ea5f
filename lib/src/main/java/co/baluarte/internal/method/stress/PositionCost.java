package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What closing one net position costs in one scenario. An account's rows add up to its cost. */
public record PositionCost(
    @Column(Column.SEGMENT) Segment segment,
    @Column("Member that holds the account") String member,
    @Column("Account") String account,
    @Column("Contract or share") String instrument,
    @Column("What it moves with") String underlying,
    @Column("Net quantity, positive if long") double quantity,
    @Column("Change of the price as a fraction, with any large-position uplift") double shock,
    @Column("Close-out cost in pesos, before margin; positive for a loss") long cost,
    @Column("Product; for a share, its market") Product product,
    @Column("Expiry, or a cash trade's settlement date") @Nullable LocalDate expiry,
    @Column("Change of an option's volatility, as a fraction of itself") double volatilityShock,
    @Column("house or client") AccountType accountType)
    implements Serializable {

  /** Values accounts in a set of one scenario. */
  public static final class Valuer {
    private final MarginModel model;
    private final double[] uplifts;
    private final double[] priceShocks;
    private final double[] volatilityShocks;

    public Valuer(MarginModel model, Scenarios scenario) {
      this.model = model;
      uplifts = model.limits().factors();
      List<PricedContract> held = model.held().all();
      priceShocks =
          held.stream().mapToDouble(contract -> scenario.priceShocks(contract)[0]).toArray();
      volatilityShocks =
          held.stream()
              .mapToDouble(
                  contract ->
                      contract.option() == null ? 0 : scenario.volatilityShocks(contract)[0])
              .toArray();
    }

    /**
     * An account's cost is rounded once. Each row is the step in the rounded running sum, so it is
     * within a peso of its own exact cost and no peso is lost.
     */
    public List<PositionCost> of(MarginedAccount account) {
      Portfolio portfolio = account.portfolio();
      double tradeCostsLeft = Arrays.stream(portfolio.tradeCosts()).reduce(0, Double::sum);
      double sum = tradeCostsLeft;
      long told = 0;
      List<PositionCost> rows = new ArrayList<>();
      for (int position = 0; position < portfolio.size(); position++) {
        int number = portfolio.contracts()[position];
        PricedContract contract = model.held().get(number);
        double quantity = portfolio.quantities()[position];
        double shock = priceShocks[number] * uplifts[portfolio.bands()[position]];
        sum += quantity * contract.weight() * contract.response(shock, volatilityShocks[number]);
        tradeCostsLeft =
            position + 1 == portfolio.size()
                ? 0
                : tradeCostsLeft - portfolio.tradeCosts()[position];
        long cost = (long) Math.rint(sum - tradeCostsLeft) - told;
        told += cost;
        rows.add(
            new PositionCost(
                model.segment(),
                account.id().member(),
                account.id().account(),
                contract.instrument(),
                contract.underlying(),
                quantity,
                Math.max(-1, shock),
                cost,
                contract.product(),
                contract.expiry().equals(LocalDate.MIN) ? null : contract.expiry(),
                volatilityShocks[number],
                account.type()));
      }
      return rows;
    }
  }
}
