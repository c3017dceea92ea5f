package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The choices that the bulletins leave open. {@code conf/settings.properties} describes each.
 *
 * @param assignments every setting as {@code name=value}, sorted, for the run's record
 */
public record Settings(
    boolean floorGroups,
    MarginSource marginSource,
    double reconcileTolerance,
    FundRule fundRule,
    FundSets fundSets,
    FundAllocation fundAllocation,
    double fundBuffer,
    long fundFloor,
    long minimumContribution,
    long houseCapital,
    double oneGroupAlert,
    double twoGroupsAlert,
    int concentrationAlertDays,
    HistorySettings history,
    double doubtMateriality,
    Map<String, Double> haircuts,
    boolean keepInputs,
    long keepInputsMaxMb,
    List<String> assignments)
    implements Serializable {

  /**
   * For comparing rules, which says nothing of what was charged: losses are set against the
   * computed margin.
   */
  public Settings comparing(int moveDays) {
    return new Settings(
        floorGroups,
        MarginSource.COMPUTED,
        reconcileTolerance,
        fundRule,
        fundSets,
        fundAllocation,
        fundBuffer,
        fundFloor,
        minimumContribution,
        houseCapital,
        oneGroupAlert,
        twoGroupsAlert,
        concentrationAlertDays,
        new HistorySettings(history.from(), moveDays, history.trmLag()),
        doubtMateriality,
        haircuts,
        keepInputs,
        keepInputsMaxMb,
        assignments);
  }
}
