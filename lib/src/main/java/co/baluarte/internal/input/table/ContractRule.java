package co.baluarte.internal.input.table;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Product;
import java.time.LocalDate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes contract rows, each with the terms that its product needs. */
final class ContractRule implements RowRule {
  record NoDuration(boolean given) implements Refusal {}

  record NoUnderlying(Product product) implements Refusal {}

  record RightWithoutOption(Product product) implements Refusal {}

  record NoStrike(boolean given) implements Refusal {}

  record MultiplierNotPositive() implements Refusal {}

  record NoRight() implements Refusal {}

  record NoProduct() implements Refusal {}

  record ImplausibleDuration() implements Refusal {}

  /** Years. No bond has so much; a duration in days does. */
  private static final double LONGEST_DURATION = 30;

  private final RecordCells fields;
  private final Supplier<@Nullable Product> products;
  private final Supplier<@Nullable OptionRight> rights;

  ContractRule(RecordCells fields) {
    this.fields = fields;
    products = fields.coded(Column.PRODUCT, Product.class, Product::isDerivative);
    rights = fields.coded(Column.RIGHT, OptionRight.class, any -> true);
  }

  @Override
  public void read(Consumer<Object> rows) {
    String instrument = fields.ticker(Column.INSTRUMENT);
    fields.require(Column.PRODUCT, new NoProduct());
    Product product = products.get();
    LocalDate expiry = fields.date(Column.EXPIRY);
    String underlying = fields.isGiven(Column.UNDERLYING) ? fields.ticker(Column.UNDERLYING) : "";
    double strike = fields.optionalNumber(Column.STRIKE);
    OptionRight right = rights.get();
    double duration = fields.optionalNumber(Column.DURATION);
    LocalDate date = fields.optionalDate(Column.DATE);
    double multiplier = fields.optionalNumber(Column.MULTIPLIER);
    if (multiplier <= 0) {
      fields.refuse(Column.MULTIPLIER, new MultiplierNotPositive());
    }
    if (product == null) {
      return;
    }
    if (product.isOption()) {
      fields.require(Column.RIGHT, new NoRight());
      requirePositive(Column.STRIKE, strike, NoStrike::new);
    } else if (right != null) {
      fields.refuse(Column.RIGHT, new RightWithoutOption(product));
    }
    if (product.isOnShare()) {
      fields.require(Column.UNDERLYING, new NoUnderlying(product));
    }
    if (product == Product.TES_SPECIFIC) {
      requirePositive(Column.DURATION, duration, NoDuration::new);
    } else if (product.family() == Family.TES && (duration <= 0 || duration > LONGEST_DURATION)) {
      fields.refuse(Column.DURATION, new ImplausibleDuration());
    }
    if (fields.isSound()) {
      rows.accept(
          new ContractRow(
              instrument,
              product,
              expiry,
              underlying.isEmpty() ? product.defaultUnderlying() : underlying,
              strike,
              right,
              duration,
              date,
              multiplier,
              fields.origin()));
    }
  }

  private void requirePositive(Column column, double value, Function<Boolean, Refusal> refusal) {
    if (!fields.isGiven(column) || value <= 0) {
      fields.refuse(column, refusal.apply(fields.isGiven(column)));
    }
  }
}
