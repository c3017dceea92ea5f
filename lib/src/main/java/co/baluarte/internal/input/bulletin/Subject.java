package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import java.util.Optional;

/**
 * What a row of a margin or stress table is about.
 *
 * @param term empty, a band of durations like {@code H3}, months like {@code 5-8}, or a tenor
 */
record Subject(Product product, String underlying, String term) {
  /** From a row's name, in a table of the given product. */
  static Optional<Subject> named(String label, Product product, Shares shares) {
    if (product.isOnShare()) {
      return shares.find(label).map(ticker -> new Subject(product, ticker, ""));
    }
    Optional<String> term;
    if (product == Product.TES_SPECIFIC) {
      term = Phrase.BUCKET.find(label).map(found -> "H" + found.group(1));
    } else if (product.family() == Family.POWER) {
      term = Phrase.MONTH_RANGE.find(label).map(found -> found.group(1) + "-" + found.group(2));
    } else if (product.movesOnNominal()) {
      term = Phrase.TENOR.find(label).map(found -> found.group(1));
    } else {
      term = ProductNames.ofRow(label).filter(product::equals).map(found -> "");
    }
    return term.map(found -> new Subject(product, "", found));
  }

  String group() {
    if (product.family() == Family.POWER) {
      return product.code();
    }
    String part = underlying + term;
    return part.isEmpty() ? ProductNames.group(product) : product.code() + ":" + part;
  }

  @Override
  public String toString() {
    return (product.code() + " " + underlying + term).strip();
  }
}
