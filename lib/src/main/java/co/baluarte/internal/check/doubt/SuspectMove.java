package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.market.PriceBreak;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.scenario.Exclusion;
import java.time.LocalDate;

/**
 * A change in a series that may not be a market move, and the historical scenarios that contain it.
 *
 * @param label the series, or the point of a curve
 * @param date that of the close or rate in doubt
 */
public record SuspectMove(
    Exclusion scenarios,
    String label,
    PriceBreak.Cause cause,
    double before,
    double after,
    LocalDate date,
    Origin origin) {}
