package co.baluarte.internal.job;

import co.baluarte.internal.diagnosis.Diagnosis;
import co.baluarte.internal.input.CollateralRow;
import co.baluarte.internal.margin.DayAccounts;
import java.util.List;

/**
 * Whole accounts of one day, in the task that values them.
 *
 * @param day the day's place in the list of days that was dealt
 */
record WorkUnit(
    int day, DayAccounts accounts, List<CollateralRow> collateral, Diagnosis diagnosis) {}
