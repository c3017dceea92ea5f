package co.baluarte.internal.check.edition;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.OffsetRule;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.method.rulebook.StressParameters;
import co.baluarte.internal.method.rulebook.Suspension;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cells of an edition that look mistyped, by comparing them with the previous edition. A
 * slip is reported again if a later edition copies it, and correcting it is not reported.
 */
public final class TypingSlips {
  @Code("likely_slip")
  public record FigureFarOff(Scope scope, String column, Figure value, Figure before)
      implements Warning {}

  /** A cell's number, printed as it would be typed. */
  public record Figure(double number, boolean percent) implements Serializable {
    @Override
    public String toString() {
      return percent ? Decimals.percent(number) : Decimals.plain(number);
    }
  }

  @Code("likely_slip")
  record DeltasFarOff(
      String pair, double first, double second, double firstBefore, double secondBefore)
      implements Warning {}

  @Code("likely_slip")
  record DeltasInPrintedOrder(String pair, double shares) implements Warning {}

  record UnknownSuspended(String share, List<Message> hint) implements Warning {}

  /**
   * A figure is far off if it changes by this factor. A misplaced decimal point gives 10, and no
   * figure of the shipped editions has changed by as much as 8.
   */
  public static final double FAR = 8;

  private record Cell<P>(String column, boolean percent, ToDoubleFunction<P> value) {
    FigureFarOff change(Scope scope, P row, P was) {
      return new FigureFarOff(
          scope,
          column,
          new Figure(value.applyAsDouble(row), percent),
          new Figure(value.applyAsDouble(was), percent));
    }
  }

  private static final List<Cell<MarginParameters>> MARGIN_CELLS =
      List.of(
          new Cell<>("multiplier", false, MarginParameters::multiplier),
          new Cell<>("fluctuation", true, MarginParameters::fluctuation),
          new Cell<>("volatility_shift", true, MarginParameters::volatilityShift),
          new Cell<>("spread_factor", false, MarginParameters::spreadFactor),
          new Cell<>("call_fluctuation", true, MarginParameters::callFluctuation));

  private static final List<Cell<StressParameters>> STRESS_CELLS =
      List.of(
          new Cell<>("stress", true, StressParameters::stress),
          new Cell<>("volatility_down", true, StressParameters::volatilityDown),
          new Cell<>("volatility_up", true, StressParameters::volatilityUp));

  private final Edition edition;
  private final @Nullable Edition previous;
  private final List<Finding> found = new ArrayList<>();

  private TypingSlips(Edition edition, @Nullable Edition previous) {
    this.edition = edition;
    this.previous = previous;
  }

  public static List<Finding> of(Edition edition, @Nullable Edition previous) {
    TypingSlips slips = new TypingSlips(edition, previous);
    if (previous != null) {
      edition.parameters().forEach(row -> slips.checkMargin(row, previous));
      edition.stress().forEach(row -> slips.checkStress(row, previous));
    }
    edition.offsets().stream().filter(OffsetRule::hasPrintedDelta).forEach(slips::checkDeltas);
    edition.suspensions().forEach(slips::checkSuspension);
    return slips.found;
  }

  private void checkMargin(MarginParameters row, Edition earlier) {
    Scope scope = row.scope();
    MarginParameters was =
        earlier.parameters(scope.product(), scope.underlying(), scope.from()).orElse(null);
    if (was == null) {
      return;
    }
    MARGIN_CELLS.forEach(cell -> compare(cell.change(scope, row, was), row.citation()));
    if (row.minimumIsShare() == was.minimumIsShare()) {
      Cell<MarginParameters> minimum =
          new Cell<>("spread_minimum", row.minimumIsShare(), MarginParameters::spreadMinimum);
      compare(minimum.change(scope, row, was), row.citation());
    }
  }

  private void checkStress(StressParameters row, Edition earlier) {
    Scope scope = row.scope();
    earlier
        .stress(scope.product(), scope.underlying(), scope.from())
        .ifPresent(
            was ->
                STRESS_CELLS.forEach(
                    cell -> compare(cell.change(scope, row, was), row.citation())));
  }

  private void compare(FigureFarOff cell, Citation citation) {
    Figure before =
        earlierSlips(FigureFarOff.class)
            .filter(slip -> slip.scope.equals(cell.scope) && slip.column.equals(cell.column))
            .map(FigureFarOff::before)
            .findFirst()
            .orElse(cell.before);
    if (isFar(cell.value.number, before.number) && !citation.vouchesFor(cell.column)) {
      Warning slip = new FigureFarOff(cell.scope, cell.column, cell.value, before);
      found.add(slip.about(cell.scope + " " + cell.column).at(citation.origin()));
    }
  }

  private void checkDeltas(OffsetRule rule) {
    if (rule.citation().vouchesFor("delta_a") || rule.citation().vouchesFor("delta_b")) {
      return;
    }
    Optional<DeltasFarOff> change = againstEarlier(rule);
    Optional<Warning> slip = change.filter(TypingSlips::isFarOrSwapped).map(Warning.class::cast);
    // An index is worth far more than a share, so one point against several shares means that the
    // deltas are swapped.
    if (change.isEmpty()
        && rule.formula() == DeltaFormula.INDEX
        && rule.deltaB() == 1
        && rule.deltaA() > 1) {
      slip = Optional.of(new DeltasInPrintedOrder(rule.pair(), rule.deltaA()));
    }
    slip.ifPresent(warning -> found.add(warning.about(rule.pair()).at(rule.citation().origin())));
  }

  private Optional<DeltasFarOff> againstEarlier(OffsetRule rule) {
    Stream<DeltasFarOff> doubted =
        earlierSlips(DeltasFarOff.class)
            .filter(slip -> slip.pair.equals(rule.pair()))
            .map(slip -> change(rule, slip.firstBefore, slip.secondBefore));
    boolean wasReversed =
        earlierSlips(DeltasInPrintedOrder.class).anyMatch(slip -> slip.pair.equals(rule.pair()));
    Stream<DeltasFarOff> printed =
        Stream.ofNullable(previous)
            .flatMap(earlier -> earlier.offsets().stream())
            .filter(was -> !wasReversed && was.hasPrintedDelta() && was.pair().equals(rule.pair()))
            .map(was -> change(rule, was.deltaA(), was.deltaB()));
    return Stream.concat(doubted, printed).findFirst();
  }

  private static DeltasFarOff change(OffsetRule rule, double first, double second) {
    return new DeltasFarOff(rule.pair(), rule.deltaA(), rule.deltaB(), first, second);
  }

  private static boolean isFarOrSwapped(DeltasFarOff deltas) {
    boolean swapped =
        deltas.first != deltas.second
            && deltas.first == deltas.secondBefore
            && deltas.second == deltas.firstBefore;
    return swapped || isFar(deltas.first / deltas.second, deltas.firstBefore / deltas.secondBefore);
  }

  private void checkSuspension(Suspension row) {
    Set<String> shares =
        edition
            .marginTable()
            .all()
            .map(any -> any.scope().underlying())
            .collect(Collectors.toSet());
    if (!shares.contains(row.underlying()) && !row.citation().vouchesFor("underlying")) {
      Warning unknown =
          new UnknownSuspended(row.underlying(), Spelling.hint(row.underlying(), shares));
      found.add(unknown.about(row.underlying()).at(row.citation().origin()));
    }
  }

  private <W extends Warning> Stream<W> earlierSlips(Class<W> kind) {
    return Stream.ofNullable(previous)
        .flatMap(earlier -> earlier.slips().stream())
        .map(Finding::observation)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  /**
   * Whether two figures differ by the factor {@link #FAR} or more. A blank or a zero never does.
   */
  public static boolean isFar(double value, double before) {
    double ratio = value / before;
    return value != 0 && before != 0 && Math.max(ratio, 1 / ratio) >= FAR;
  }
}
