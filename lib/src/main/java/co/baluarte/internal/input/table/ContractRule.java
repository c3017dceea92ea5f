package co.baluarte.internal.input.table;

import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes contract rows, each with the terms that its product needs. */
final class ContractRule implements RowRule {
  private final RecordCells fields;
  private final Supplier<@Nullable Product> products;
  private final Supplier<@Nullable OptionRight> rights;

  ContractRule(RecordCells fields) {
    this.fields = fields;
    products =
        fields.coded(
            Column.PRODUCT, Product.class, product -> product.segment() == Segment.DERIVATIVES);
    rights = fields.coded(Column.RIGHT, OptionRight.class, any -> true);
  }

  @Override
  public void read(Consumer<Object> rows) {
    String instrument = fields.ticker(Column.INSTRUMENT);
    fields.require(Column.PRODUCT, "A contract needs a product.");
    Product product = products.get();
    LocalDate expiry = fields.date(Column.EXPIRY);
    String underlying = fields.isGiven(Column.UNDERLYING) ? fields.ticker(Column.UNDERLYING) : "";
    double strike = fields.optionalNumber(Column.STRIKE);
    OptionRight right = rights.get();
    double duration = fields.optionalNumber(Column.DURATION);
    LocalDate date = fields.optionalDate(Column.DATE);
    if (product == null) {
      return;
    }
    if (product.isOption()) {
      fields.require(Column.RIGHT, "An option needs a right: call or put.");
      requirePositive(Column.STRIKE, strike, "An option needs a strike above 0.");
    } else if (right != null) {
      fields.refuse(
          Column.RIGHT,
          "Only an option has a right, and " + product.code() + " is not one.",
          "Correct the product, or leave the right blank.");
    }
    if (product.isOnShare()) {
      fields.require(
          Column.UNDERLYING, "A " + product.code() + " needs its share as the underlying.");
    }
    if (product == Product.TES_SPECIFIC) {
      requirePositive(
          Column.DURATION, duration, "A tes_specific needs a duration above 0, in years.");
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
              fields.origin()));
    }
  }

  private void requirePositive(Column column, double value, String why) {
    fields.require(column, why);
    if (value <= 0) {
      fields.refuse(column, why, "Correct it.");
    }
  }
}
