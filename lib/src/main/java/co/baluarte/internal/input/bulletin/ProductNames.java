package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** How the bulletins name the products, from {@code products.csv}. */
final class ProductNames {
  /**
   * @param heading found in the title of the product's section or table
   * @param row the whole name of its row, for a product that has just one
   */
  private record Names(Product product, String group, Pattern heading, Pattern row) {}

  private static final List<Names> ALL =
      Conf.bundled("input/bulletin/products.csv").stream()
          .map(
              line ->
                  new Names(
                      Coded.parse(Product.class, line.text("product")).orElseThrow(),
                      line.text("group"),
                      Pattern.compile(line.text("heading")),
                      Pattern.compile(line.text("row"))))
          .toList();

  private ProductNames() {}

  static List<Product> inHeading(String heading, Segment segment) {
    String key = Text.key(heading);
    return ALL.stream()
        .filter(names -> names.product.segment() == segment && names.heading.matcher(key).find())
        .map(Names::product)
        .toList();
  }

  static Optional<Product> ofRow(String label) {
    String key = Text.key(label);
    return ALL.stream()
        .filter(names -> !key.isEmpty() && names.row.matcher(key).matches())
        .map(Names::product)
        .findFirst();
  }

  /** The group of a product that is not divided by share, duration or tenor. */
  static String group(Product product) {
    return ALL.stream()
        .filter(names -> names.product == product && !names.group.isEmpty())
        .map(Names::group)
        .findFirst()
        .orElse(product.code());
  }
}
