package co.baluarte.internal.method.calibration;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.OffsetRule;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment's margin and cover 2 on one book, with one thing changed (Regulation 153/2013, art.
 * 50).
 */
public record Sensitivity(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column(CHANGE) Change change,
    @Column("Day whose positions and prices were used") LocalDate date,
    @Column("Margin of all the segment's accounts") long margin,
    @Column("Worst cover 2 of the sets that size the fund; null with no scenarios")
        @Nullable Long cover2)
    implements Serializable {

  static final String CHANGE =
      "none, proposed_deltas, no_credits, proposed_credits, proposed_fluctuations,"
          + " crisis_fluctuations or five_day_moves";

  /** What is changed. */
  public enum Change implements Coded {
    NONE,
    PROPOSED_DELTAS,
    NO_CREDITS,
    PROPOSED_CREDITS,
    PROPOSED_FLUCTUATIONS,
    CRISIS_FLUCTUATIONS,
    FIVE_DAY_MOVES;

    /** The edition under this change. Only the prices before the month set a fluctuation. */
    public Edition of(Edition edition, List<HedgeRatio> ratios, Prices prices, YearMonth month) {
      LocalDate eve = month.atDay(1).minusDays(1);
      return switch (this) {
        case NONE, PROPOSED_DELTAS, FIVE_DAY_MOVES -> edition;
        case NO_CREDITS -> edition.withCredits(rule -> 0);
        case PROPOSED_CREDITS -> edition.withCredits(rule -> proposedCredit(edition, rule, ratios));
        case PROPOSED_FLUCTUATIONS -> Calibration.of(edition, prices, eve, false).proposed();
        case CRISIS_FLUCTUATIONS -> Calibration.inCrisis(edition, prices, eve);
      };
    }

    public DeltaSource deltas() {
      return this == PROPOSED_DELTAS ? DeltaSource.RECALIBRATED : DeltaSource.PUBLISHED;
    }

    /** The business days of a historical move. */
    public int moveDays(int usual) {
      return this == FIVE_DAY_MOVES ? 5 : usual;
    }

    private static double proposedCredit(
        Edition edition, OffsetRule rule, List<HedgeRatio> ratios) {
      return ratios.stream()
          .filter(ratio -> ratio.proposesCredit() && ratio.isOf(edition, rule))
          .map(ratio -> Math.min(rule.credit(), requireNonNull(ratio.proposedCredit())))
          .findFirst()
          .orElse(rule.credit());
    }
  }
}
