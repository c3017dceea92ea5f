package co.baluarte.internal.pass;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.model.CollateralRow;
import java.util.List;

/**
 * Whole accounts of one day, in the task that values them.
 *
 * @param day the day's place in the list of days that was dealt
 */
record AccountBatch(
    int day, DayAccounts accounts, List<CollateralRow> collateral, Diagnosis diagnosis) {}
