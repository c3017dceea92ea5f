package co.baluarte.internal.check.change;

import co.baluarte.internal.check.doubt.Materiality;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Sets a segment's day against the one before, and raises {@code unexplained_change}. */
public final class DayComparison {

  record UnexplainedChange(
      Segment segment, LocalDate previous, List<Message> changes, int more, long pesos)
      implements Doubt {}

  record AmountChanged(Measure measure, String subject, long now, long before) implements Message {}

  record PartChanged(Measure measure, String subject, long now, long before) implements Message {}

  record PositionsTurned(Measure measure, String subject, long part) implements Message {}

  record NothingChanged(long positions) implements Message {}

  record UsualChange(long most) implements Message {}

  record FixedLimit(long most) implements Message {}

  /** The day's rows for the store, and its doubt if it has one. */
  public record Result(List<BookChange> rows, Optional<Finding> doubt) {}

  private record Unusual(Observed observed, Message limit) {}

  /** In a book with fewer rows, one ordinary trade can move any total. */
  private static final int LARGE_ROWS = 100;

  /** A product's change counts if it is at least this part of the segment's stress. */
  private static final double LEAST_WEIGHT = 0.02;

  /** A new edition explains a change of this factor in margin and in what follows from it. */
  private static final double NEW_EDITION = 1.5;

  /** The part of the stress on renewed positions by which a total may move. */
  private static final double PLAY_OF_ALL = 0.05;

  private static final double PLAY_OF_A_FEW = 0.25;

  private static final int CHANGES_NAMED = 3;

  private final SegmentDay before;
  private final SegmentDay now;
  private final BookOutline book;
  private final List<ProductDays> products;

  public DayComparison(SegmentDay before, SegmentDay now, BookOutline book) {
    this.before = before;
    this.now = now;
    this.book = book;
    products =
        ProductDays.of(before.holdings(), now.holdings(), before.date(), now.date(), book.prices());
  }

  public Result against(UsualChanges usual) {
    SegmentDay reference = before.totals().isEmpty() ? now : before;
    Materiality materiality =
        Materiality.of(
            book.settings(), reference.largest(Measure.MARGIN), reference.largest(Measure.COVER2));

    Map<BookChange.Topic, BookChange> rows = new LinkedHashMap<>();
    now.totals().forEach(total -> rows.put(total.topic(), total));
    List<Unusual> unusual = new ArrayList<>();
    for (Observed seen : observe()) {
      Measure measure = seen.measure();
      BookChange.Topic topic = new BookChange.Topic(now.segment(), measure, seen.subject());
      OptionalDouble most = usual.largest(topic, now.date());
      double limit =
          most.isPresent() ? measure.limitAfter(most.getAsDouble()) : measure.fixedLimit();
      boolean beyond = seen.change() > limit;
      rows.put(
          topic,
          new BookChange(
              now.date(),
              now.segment(),
              measure,
              seen.subject(),
              seen.now(),
              seen.change(),
              beyond));

      if (beyond && materiality.passes(seen.pesos()) && weighs(seen)) {
        unusual.add(
            new Unusual(
                seen,
                most.isPresent()
                    ? new UsualChange(perCent(measure.asFraction(most.getAsDouble())))
                    : new FixedLimit(perCent(measure.asFraction(limit)))));
      }
    }
    return new Result(
        List.copyOf(rows.values()),
        unusual.isEmpty() ? Optional.empty() : Optional.of(doubt(unusual)));
  }

  private List<Observed> observe() {
    boolean isLarge = before.positions() >= LARGE_ROWS;
    List<Observed> seen = new ArrayList<>();
    products.forEach(product -> seen.addAll(product.changes(isLarge)));
    if (isLarge) {
      double same = products.stream().allMatch(ProductDays::isUnchanged) ? 1 : 0;
      seen.add(
          new Observed(
              Measure.UNCHANGED, now.segment().code(), same, 0, same, stake(ProductDays::before)));
    }

    // Collateral that is given for the first time has nothing to be set against.
    boolean hadCollateral = before.largest(Measure.COLLATERAL) > 0;
    for (BookChange then : before.totals()) {
      boolean compared =
          switch (then.measure()) {
            case COLLATERAL -> hadCollateral;
            case SHORTFALL -> hadCollateral && isLarge;
            default -> isLarge;
          };
      if (compared) {
        now.totals().stream()
            .filter(total -> total.topic().equals(then.topic()))
            .forEach(total -> seen.add(total(then, total)));
      }
    }
    return seen;
  }

  /**
   * A total may stay as it was or follow the size of the book, and move by a part of what was
   * renewed.
   */
  private Observed total(BookChange then, BookChange total) {
    double growth = stake(ProductDays::now) / Math.max(1, stake(ProductDays::before));
    boolean sameRules =
        book.rulebook()
            .inForce(now.segment(), before.date())
            .equals(book.rulebook().inForce(now.segment(), now.date()));
    double slack = sameRules ? 1 : NEW_EDITION;

    // A loss above margin and a shortfall are those of a few, so they move far more than a sum over
    // all.
    Measure measure = total.measure();
    boolean ofAFew = measure == Measure.COVER2 || measure == Measure.SHORTFALL;
    double renewed = products.stream().mapToDouble(ProductDays::renewed).sum();
    double play =
        measure == Measure.ACCOUNTS ? 0 : renewed * (ofAFew ? PLAY_OF_A_FEW : PLAY_OF_ALL);
    double low = Math.max(0, then.value() * Math.min(1, growth) / slack - play);
    double high = then.value() * Math.max(1, growth) * slack + play;

    // They can also be near 0, and then change many times over for nothing.
    double margin = before.largest(Measure.MARGIN);
    double base = ofAFew ? margin / 10 : 0;
    double unexplained = Math.abs(total.value() - Measure.nearest(total.value(), low, high));
    double pesos =
        measure == Measure.ACCOUNTS
            ? margin * unexplained / Math.max(1, then.value())
            : unexplained;
    double change = Measure.outside(total.value() + base, low + base, high + base);
    return new Observed(measure, total.subject(), total.value(), then.value(), change, pesos)
        .overDays(products.get(0).days());
  }

  private boolean weighs(Observed seen) {
    return seen.measure().isTotal()
        || seen.pesos()
            > LEAST_WEIGHT * Math.min(stake(ProductDays::before), stake(ProductDays::now));
  }

  private double stake(Function<ProductDays, List<ProductDays.Held>> holdings) {
    return products.stream()
        .mapToDouble(product -> ProductDays.sum(holdings.apply(product), ProductDays.Held::stake))
        .sum();
  }

  /** Changes in the book come before those in its totals, which they probably caused. */
  private Finding doubt(List<Unusual> unusual) {
    List<Message> sentences =
        unusual.stream()
            .sorted(
                Comparator.comparing((Unusual one) -> one.observed().measure().isTotal())
                    .thenComparingDouble(one -> -one.observed().pesos()))
            .limit(CHANGES_NAMED)
            .flatMap(this::inWords)
            .toList();
    long pesos =
        Math.round(unusual.stream().mapToDouble(one -> one.observed().pesos()).max().orElseThrow());
    return new UnexplainedChange(
            now.segment(),
            before.date(),
            sentences,
            Math.max(0, unusual.size() - CHANGES_NAMED),
            pesos)
        .about(now.segment())
        .worth((double) pesos);
  }

  private Stream<Message> inWords(Unusual unusual) {
    Observed seen = unusual.observed();
    Measure measure = seen.measure();
    return switch (measure) {
      case UNCHANGED -> Stream.of(new NothingChanged(now.positions()));
      case HOUSE_PART, PRICED_PART ->
          Stream.of(
              new PartChanged(measure, seen.subject(), perCent(seen.now()), perCent(seen.before())),
              unusual.limit());
      case REVERSED, TURNOVER ->
          Stream.of(
              new PositionsTurned(measure, seen.subject(), perCent(seen.now())), unusual.limit());
      case EXPOSURE, NEW_TRADES, ACCOUNTS, MARGIN, COVER2, COLLATERAL, SHORTFALL ->
          Stream.of(
              new AmountChanged(
                  measure, seen.subject(), Math.round(seen.now()), Math.round(seen.before())),
              unusual.limit());
    };
  }

  private static long perCent(double fraction) {
    return Math.round(100 * fraction);
  }
}
