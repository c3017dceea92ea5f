package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.rulebook.CollateralRules;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns the tables of a collateral edition into checked values, or refuses it with every fault. */
final class CollateralReader {
  record AssetListedTwice(long line) implements Refusal {}

  private CollateralReader() {}

  static CollateralRules read(EditionFolder folder, Aliases aliases) {
    Diagnosis diagnosis = new Diagnosis();
    folder.expect(List.of(RuleTable.HAIRCUTS), diagnosis);
    Map<String, Long> lines = new HashMap<>();
    List<CollateralRules.Haircut> haircuts = new ArrayList<>();
    for (RuleRow row : folder.rows(RuleTable.HAIRCUTS, diagnosis)) {
      String asset = aliases.ticker(row.require("asset"));
      Long earlier = lines.putIfAbsent(asset, row.citation().origin().line());
      if (earlier != null) {
        row.reject("asset", new AssetListedTwice(earlier));
      }
      double haircut = row.required("haircut", 0, 1);
      row.choice("kind", CollateralRules.Kind.class)
          .ifPresent(kind -> haircuts.add(new CollateralRules.Haircut(asset, kind, haircut)));
    }
    List<CollateralRules.Bar> bars = new ArrayList<>();
    for (RuleRow row : folder.rows(RuleTable.BARRED, diagnosis)) {
      row.require("since");
      LocalDate since = Objects.requireNonNullElse(row.date("since"), folder.inForce());
      bars.add(
          new CollateralRules.Bar(
              aliases.ticker(row.require("underlying")), since, row.date("until")));
    }
    CollateralRules rules = new CollateralRules(folder.id(diagnosis), haircuts, bars);
    diagnosis.refuseIfProblems();
    return rules;
  }
}
