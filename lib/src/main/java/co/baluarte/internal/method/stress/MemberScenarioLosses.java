package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.List;

/** One clearing member's loss above margin in each scenario of one set, in pesos. */
public record MemberScenarioLosses(
    LocalDate date,
    Segment segment,
    String set,
    String member,
    List<String> scenarios,
    long[] losses) {
  public MemberStress in(int scenario) {
    return new MemberStress(date, segment, set, scenarios.get(scenario), member, losses[scenario]);
  }
}
