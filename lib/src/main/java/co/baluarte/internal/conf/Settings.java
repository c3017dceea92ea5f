package co.baluarte.internal.conf;

import co.baluarte.internal.diagnosis.Origin;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The choices that the bulletins leave open. {@code conf/settings.properties} describes each.
 *
 * @param assignments every setting as {@code name=value}, sorted, for the run's record
 */
public record Settings(
    boolean floorGroups,
    FundRule fundRule,
    double fundBuffer,
    long fundFloor,
    long minimumContribution,
    long houseCapital,
    double oneGroupAlert,
    double twoGroupsAlert,
    Map<String, Double> haircuts,
    List<String> assignments)
    implements Serializable {

  public static Settings defaults() {
    return load(List.of(), List.of());
  }

  /** The defaults, overridden by each file in turn, and then by {@code name=value} assignments. */
  public static Settings load(List<Path> files, List<String> assignments) {
    SettingValues values = new SettingValues(Conf.path("settings.properties"));
    files.forEach(values::read);
    assignments.forEach(assignment -> values.assign(assignment, Origin.NOWHERE));
    Settings settings =
        new Settings(
            values.flag("margin.floor_groups"),
            values.choice("fund.rule", FundRule.class),
            values.share("fund.buffer"),
            values.pesos("fund.floor"),
            values.pesos("fund.minimum_contribution"),
            values.pesos("fund.house_capital"),
            values.share("alert.one_group"),
            values.share("alert.two_groups"),
            values.sharesUnder("haircut."),
            values.assignments());
    values.refuseIfProblems();
    return settings;
  }
}
