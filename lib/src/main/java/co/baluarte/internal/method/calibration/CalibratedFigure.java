package co.baluarte.internal.method.calibration;

import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.StandardContract;
import co.baluarte.internal.method.rulebook.Edition;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One fluctuation of the edition in force, beside the one calibrated from the prices before a
 * month.
 */
public record CalibratedFigure(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("margin or stress") Kind fluctuation,
    @Column("The rulebook's row: its product, and its share or range of terms") String subject,
    @Column("As printed, a fraction; null, like the rest, for a row with too little history")
        @Nullable Double printed,
    @Column("What the history asks for") @Nullable Double asked,
    @Column("The larger of the two") @Nullable Double proposed,
    @Column("Last day of the move that set it; null if the margin fluctuation did")
        @Nullable LocalDate setOn,
    @Column("A larger move that was not used, being across a halt or a suspected split or misprint")
        @Nullable Double setAside,
    @Column("Its last day") @Nullable LocalDate setAsideOn)
    implements Serializable {

  public enum Kind implements Coded {
    MARGIN,
    STRESS
  }

  public static List<CalibratedFigure> of(Edition edition, Prices prices, YearMonth month) {
    Calibration found = Calibration.of(edition, prices, month.atDay(1).minusDays(1), false);
    return Stream.of(
            found.margin().stream().map(figure -> row(month, Kind.MARGIN, figure)),
            found.stress().stream().map(figure -> row(month, Kind.STRESS, figure)),
            found.withoutHistory().stream()
                .map(
                    scope ->
                        new CalibratedFigure(
                            month.atDay(1),
                            edition.segment(),
                            Kind.MARGIN,
                            scope.toString(),
                            null,
                            null,
                            null,
                            null,
                            null,
                            null)))
        .flatMap(Function.identity())
        .toList();
  }

  /** The price series needed to calibrate an edition. */
  public static List<String> seriesFor(Edition edition) {
    return edition.parameters().stream()
        .map(row -> StandardContract.of(edition, row).series())
        .toList();
  }

  private static CalibratedFigure row(YearMonth month, Kind kind, ProposedFigure figure) {
    MoveHistory.Move move = figure.setBy();
    MoveHistory.Move aside = figure.setAside();
    return new CalibratedFigure(
        month.atDay(1),
        figure.scope().product().segment(),
        kind,
        figure.scope().toString(),
        figure.printed(),
        figure.asked(),
        figure.proposed(),
        move == null ? null : move.end(),
        aside == null ? null : aside.size(),
        aside == null ? null : aside.end());
  }
}
