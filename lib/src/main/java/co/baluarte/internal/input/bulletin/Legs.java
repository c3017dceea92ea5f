package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;

/** Turns the names in a list of credits into the groups that they stand for. */
final class Legs {
  private final Segment segment;
  private final Shares shares;
  private final Sheet margin;
  private final GeneralTerms terms;

  Legs(Segment segment, Shares shares, Sheet margin, GeneralTerms terms) {
    this.segment = segment;
    this.shares = shares;
    this.margin = margin;
    this.terms = terms;
  }

  /**
   * A slash parts the two names, or else any space may. There must be just one way to part them.
   */
  Optional<Pair> pair(String label, Section section) {
    String text = String.join(" | ", Phrase.EITHER_CONTRACT.split(label));
    char separator = text.indexOf('/') >= 0 ? '/' : ' ';
    Set<Pair> pairs = new HashSet<>();
    for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
      Optional<Subject> first = leg(text.substring(0, at), section);
      Optional<Subject> second = leg(text.substring(at + 1), section);
      if (first.isPresent() && second.isPresent()) {
        pairs.add(new Pair(first.get(), second.get()));
      }
    }
    return pairs.size() == 1 ? pairs.stream().findFirst() : Optional.empty();
  }

  Optional<Subject> leg(String name, Section section) {
    return switch (segment) {
      case DERIVATIVES -> derivativeLeg(name, section);
      case EQUITIES -> shareLeg(name);
    };
  }

  private Optional<Subject> shareLeg(String name) {
    // The matrices say COLCAP for the fund that tracks it.
    return shares
        .find(name)
        .map(
            ticker ->
                new Subject(
                    Product.CASH, ticker.equals(Product.INDEX) ? terms.indexFund() : ticker, ""));
  }

  private Optional<Subject> derivativeLeg(String name, Section section) {
    if (Phrase.BUCKET.removeFrom(name).isEmpty()) {
      return Subject.named(name, Product.TES_SPECIFIC, shares);
    }
    Optional<MatchResult> tenors = Phrase.TENOR_GROUP.find(name);
    if (tenors.isPresent()) {
      return only(Phrase.LIST_HEADING.removeFrom(section.heading()))
          .filter(Product::movesOnNominal)
          .map(product -> tenor(product, tenors.get()));
    }
    return only(name)
        .filter(Product::isOnShare)
        .flatMap(product -> Subject.named(name, product, shares))
        .or(() -> wholeProduct(name));
  }

  /** The one product that a title names. */
  Optional<Product> only(String title) {
    List<Product> products = ProductNames.inHeading(title, segment);
    return products.size() == 1 ? Optional.of(products.get(0)) : Optional.empty();
  }

  /** How {@code offsets.csv} names a leg. */
  String bucket(Subject leg) {
    return leg.product().family() == Family.POWER
        ? leg.product().code() + ":" + leg.term()
        : margin.group(leg);
  }

  boolean isMargined(Subject leg) {
    if (leg.product().family() == Family.POWER) {
      long month = Long.parseLong(leg.term());
      return margin
          .subjects(leg.product())
          .map(range -> range.term().split("-", -1))
          .anyMatch(
              bounds -> Long.parseLong(bounds[0]) <= month && month <= Long.parseLong(bounds[1]));
    }
    return leg.underlying().equals("*")
        ? margin.subjects(leg.product()).findAny().isPresent()
        : margin.find(leg).filter(row -> row.has(Field.FLUCTUATION)).isPresent();
  }

  /** The formula of a pair whose share comes first and whose hedge comes second. */
  DeltaFormula formula(Pair pair) {
    Subject share = pair.first();
    Subject hedge = pair.second();
    if (!share.product().isOnShare() || share.underlying().equals(terms.indexFund())) {
      return DeltaFormula.NONE;
    }
    boolean shareIsFund = terms.funds().contains(share.underlying());
    if (hedge.product().isOnIndex() || hedge.underlying().equals(terms.indexFund())) {
      return shareIsFund ? DeltaFormula.FUND : DeltaFormula.INDEX;
    }
    if (shareIsFund || share.product() != Product.CASH) {
      return DeltaFormula.NONE;
    }
    if (terms.funds().contains(hedge.underlying())) {
      return DeltaFormula.FUND;
    }
    return Phrase.PREFERRED_CLASS.isIn(share.underlying())
            != Phrase.PREFERRED_CLASS.isIn(hedge.underlying())
        ? DeltaFormula.CLASSES
        : DeltaFormula.NONE;
  }

  private Subject tenor(Product product, MatchResult tenors) {
    Subject longer = new Subject(product, "", tenors.group(2));
    if (tenors.group(1) != null) {
      margin.join(new Subject(product, "", tenors.group(1)), longer);
    }
    return longer;
  }

  /** One product, or several of one group: "the future and/or the mini". */
  private static Optional<Subject> wholeProduct(String names) {
    List<Optional<Product>> products =
        Arrays.stream(names.split("\\|", -1)).map(ProductNames::ofRow).toList();
    boolean oneGroup =
        products.stream().map(product -> product.map(ProductNames::group)).distinct().count() == 1;
    return products.get(0).filter(product -> oneGroup).map(product -> new Subject(product, "", ""));
  }
}
