package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Fills the cells that the bulletins never print, marking each, and reports any other gap. */
final class Gaps {
  record CallFromCash() implements Message {}

  record OnlyCallPrinted(String row) implements Message {}

  record StressFromRatio(String fluctuation, String stress, String margin) implements Message {}

  record ProductWithoutStress(Product product) implements Message {}

  private record Ratio(BigDecimal stress, BigDecimal margin) {}

  private static final List<Field> CONTRACT_TERMS =
      List.of(Field.MULTIPLIER, Field.NOMINAL, Field.SCENARIOS);

  private Gaps() {}

  static void inMargin(Sheet margin, Notices notices) {
    margin
        .rows()
        .forEach(
            (subject, row) -> {
              Product product = subject.product();
              if (product == Product.TTV && !row.has(Field.CALL_FLUCTUATION)) {
                margin
                    .find(new Subject(Product.CASH, subject.underlying(), ""))
                    .flatMap(cash -> cash.get(Field.CALL_FLUCTUATION))
                    .ifPresent(
                        call -> row.assume(Field.CALL_FLUCTUATION, call, new CallFromCash()));
              }
              if (!product.isDerivative()
                  && !row.has(Field.FLUCTUATION)
                  && !row.has(Field.MULTIPLIER)
                  && row.has(Field.CALL_FLUCTUATION)
                  && termsOfMarket(margin, product, row)) {
                notices.remark(row.source(), new OnlyCallPrinted(row.name()));
              } else {
                needed(product).forEach(field -> row.require(field, notices));
              }
            });
  }

  static void inStress(Sheet stress, Sheet margin, Source article, Notices notices) {
    if (stress.subjects(Product.TES_SPECIFIC).findAny().isEmpty()) {
      highestRatio(stress, margin)
          .ifPresent(ratio -> stressBonds(stress, margin, ratio, article, notices));
    }
    stress
        .rows()
        .forEach(
            (subject, row) -> {
              Product product = subject.product();
              List<Field> needed =
                  new ArrayList<>(
                      product == Product.STOCK_OPTION ? List.of() : List.of(Field.STRESS));
              needed.addAll(
                  product.isOption()
                      ? List.of(Field.VOLATILITY_DOWN, Field.VOLATILITY_UP)
                      : List.of());
              needed.addAll(
                  product == Product.TES_SPECIFIC ? List.of(Field.FROM, Field.TO) : List.of());
              needed.forEach(field -> row.require(field, notices));
            });
  }

  /** Reports each product that is margined, and has no row in a restated table of stress. */
  static void inProducts(Sheet stress, Set<Subject> margined, Source article, Notices notices) {
    margined.stream()
        .map(Subject::product)
        .distinct()
        .sorted()
        .filter(product -> stress.subjects(product).findAny().isEmpty())
        .forEach(product -> notices.unread(article, new ProductWithoutStress(product), ""));
  }

  private static List<Field> needed(Product product) {
    List<Field> needed =
        new ArrayList<>(List.of(Field.MULTIPLIER, Field.SCENARIOS, Field.FLUCTUATION));
    if (product != Product.TTV) {
      needed.add(Field.CALL_FLUCTUATION);
    }
    if (product.isOption()) {
      needed.add(Field.VOLATILITY_SHIFT);
    }
    if (product.isDerivative() && product.family() != Family.POWER) {
      needed.addAll(List.of(Field.SPREAD_FACTOR, Field.SPREAD_MINIMUM));
    }
    if (product == Product.TES_SPECIFIC) {
      needed.addAll(List.of(Field.FROM, Field.TO));
    }
    return needed;
  }

  /** A row with no fluctuation margins nothing, but an edition still wants these cells of it. */
  private static boolean termsOfMarket(Sheet margin, Product market, DraftFigures row) {
    for (Field field : CONTRACT_TERMS) {
      margin
          .subjects(market)
          .flatMap(other -> margin.find(other).flatMap(figures -> figures.get(field)).stream())
          .findFirst()
          .ifPresent(figure -> row.assume(field, figure, new OnlyCallPrinted(row.name())));
    }
    return row.has(Field.MULTIPLIER);
  }

  private static Optional<Ratio> highestRatio(Sheet stress, Sheet margin) {
    List<Ratio> ratios = new ArrayList<>();
    for (Product future : List.of(Product.TES_SHORT, Product.TES_MEDIUM, Product.TES_LONG)) {
      Subject subject = new Subject(future, "", "");
      Optional<Figure> shock = stress.find(subject).flatMap(row -> row.get(Field.STRESS));
      Optional<Figure> fluctuation =
          margin.find(subject).flatMap(row -> row.get(Field.FLUCTUATION));
      if (shock.isPresent() && fluctuation.isPresent() && !fluctuation.get().isZero()) {
        ratios.add(new Ratio(shock.get().value(), fluctuation.get().value()));
      }
    }
    return ratios.stream()
        .max(
            Comparator.comparingDouble(
                ratio -> ratio.stress.doubleValue() / ratio.margin.doubleValue()));
  }

  private static void stressBonds(
      Sheet stress, Sheet margin, Ratio ratio, Source article, Notices notices) {
    for (Subject band : margin.subjects(Product.TES_SPECIFIC).toList()) {
      DraftFigures printed = margin.find(band).orElseThrow();
      DraftFigures row = stress.row(band, article);
      for (Field bound : List.of(Field.FROM, Field.TO)) {
        printed.get(bound).ifPresent(figure -> row.put(bound, figure, printed.source(), notices));
      }
      printed
          .get(Field.FLUCTUATION)
          .ifPresent(
              fluctuation -> {
                BigDecimal shock =
                    fluctuation
                        .value()
                        .multiply(ratio.stress)
                        .divide(ratio.margin, 12, RoundingMode.HALF_EVEN);
                row.assume(
                    Field.STRESS,
                    new Figure(shock, true),
                    new StressFromRatio(
                        fluctuation.toString(),
                        ratio.stress.toPlainString(),
                        ratio.margin.toPlainString()));
              });
    }
  }
}
