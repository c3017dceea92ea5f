package co.baluarte.internal.job;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.PairSeries;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.spark.SparkScope;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The editions before and after an approval, on the month's pairs and on its last book. */
final class ApprovalEffect {

  record PricingApproval(LocalDate date) implements Line {}

  /** The parts of a run that read and value a book. */
  record Pricer(SparkScope spark, Loader loader, RunJournal journal) {}

  private final LocalDate from;
  private final Rulebook before;
  private final Rulebook after;
  private final Prices prices;

  /** Null with no positions up to the month's end. Variant 0 is before, and 1 after. */
  private final @Nullable RuleVariants variants;

  ApprovalEffect(Pricer pricer, YearMonth month, LocalDate from, Rulebook before, Rulebook after) {

    this.from = from;
    this.before = before;
    this.after = after;
    Loader loader = pricer.loader();
    PricePanel panel = loader.prices();
    prices =
        panel.collect(
            pairs(after)
                .flatMap(pair -> Stream.of(pair.leg(), pair.hedge()))
                .collect(Collectors.toSet()));
    DistributedBook book = loader.has(InputKind.POSITIONS) ? loader.book(panel, Set.of()) : null;
    LocalDate day =
        book == null ? null : book.outline().heldByDate().floorKey(month.atEndOfMonth());
    variants = book == null || day == null ? null : new RuleVariants(pricer.spark(), loader, book);
    pricer.journal().refuseIfProblems();
    if (variants != null && day != null) {
      pricer.journal().step(new PricingApproval(day));
      for (Rulebook rulebook : List.of(before, after)) {
        variants.stress(
            rulebook,
            new Valuation(day, day, from, month, DeltaSource.PUBLISHED),
            variants.usualMoveDays());
      }
    }
  }

  Optional<RuleVariants.Figures> before(Segment segment) {
    return Optional.ofNullable(variants).flatMap(both -> both.of(0, segment));
  }

  Optional<RuleVariants.Figures> after(Segment segment) {
    return Optional.ofNullable(variants).flatMap(both -> both.of(1, segment));
  }

  List<HedgeRatio> pairsBefore() {
    return estimated(before);
  }

  /** A new credit also moves the delta of a pair that prints none, since the formula takes it. */
  List<HedgeRatio> pairsAfter() {
    return estimated(after);
  }

  private List<HedgeRatio> estimated(Rulebook rulebook) {
    return pairs(rulebook)
        .map(pair -> PairSeries.of(pair, prices).delta(YearMonth.from(from)))
        .toList();
  }

  private Stream<HedgePair> pairs(Rulebook rulebook) {
    return rulebook.inForce(from).stream().flatMap(edition -> HedgePair.of(edition).stream());
  }
}
