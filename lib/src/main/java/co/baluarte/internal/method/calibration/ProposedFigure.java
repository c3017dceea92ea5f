package co.baluarte.internal.method.calibration;

import co.baluarte.internal.method.rulebook.Scope;
import org.jspecify.annotations.Nullable;

/**
 * One fluctuation as printed, as calibrated ({@code asked}) and as proposed. All are fractions.
 *
 * @param setBy the move that set {@code asked}; null where a multiple of the margin fluctuation did
 * @param setAside a larger move that was not used
 */
public record ProposedFigure(
    Scope scope,
    double printed,
    double asked,
    double proposed,
    MoveHistory.@Nullable Move setBy,
    MoveHistory.@Nullable Move setAside) {
  public boolean changes() {
    return proposed != printed;
  }
}
