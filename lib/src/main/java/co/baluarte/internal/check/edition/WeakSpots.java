package co.baluarte.internal.check.edition;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.hedge.ThinCredit;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.NoStressTable;
import co.baluarte.internal.method.rulebook.OffsetRule;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists what looks wrong in an edition as printed. The figures are still used as they are. */
public final class WeakSpots {

  public record StressDiffersByMarket(String share, double repo, double loan) implements Note {}

  record FamiliesMoveTogether() implements Note {}

  @Code("likely_misprint")
  record DeltaReversed(String pair, double shares, double units) implements Warning {}

  @Code("likely_misprint")
  record StressBelowMargin(Scope scope, double stress, double fluctuation) implements Warning {}

  @Code("likely_misprint")
  public record MarginWithinCall(Scope scope, double fluctuation, double call) implements Warning {}

  @Code("likely_misprint")
  record MarkedMisprint(Scope scope, String note) implements Warning {}

  public record StressOutgrown(Scope scope, double stress, LocalDate since, double fluctuation)
      implements Warning {}

  public record WhatIfStressBelowMargin(Scope scope, double stress, double fluctuation)
      implements Warning {}

  record IncompleteRow(Scope scope) implements Note {}

  private final Edition edition;
  private final List<Finding> findings = new ArrayList<>();

  private WeakSpots(Edition edition) {
    this.edition = edition;
  }

  public static List<Finding> of(Edition edition) {
    WeakSpots spots = new WeakSpots(edition);

    edition.parameters().forEach(row -> spots.findings.addAll(of(edition, row)));
    edition.offsets().stream()
        .filter(rule -> rule.credit() > 0 && rule.hasPrintedDelta())
        .forEach(spots::checkCredit);
    spots.checkStressTable();
    return spots.findings.stream().sorted(Finding.BY_IMPORTANCE).toList();
  }

  /** What is odd in one row of margin figures, and in its stress. */
  public static List<Finding> of(Edition edition, MarginParameters row) {
    Scope scope = row.scope();
    double fluctuation = row.fluctuation();
    List<Observation> odd = new ArrayList<>();
    if (Double.isNaN(fluctuation)) {
      odd.add(new IncompleteRow(scope));
    }
    if (row.citation().doubtsPrint()) {
      odd.add(new MarkedMisprint(scope, row.citation().note()));
    }
    // A call fluctuation that we assumed is not the bulletin's misprint, unless it equals the
    // margin fluctuation.
    boolean assumed = row.citation().assumes("call_fluctuation");
    boolean withinCall =
        row.callFluctuation() == fluctuation || (row.callFluctuation() > fluctuation && !assumed);
    if (withinCall && !row.citation().isWhatIf("fluctuation")) {
      odd.add(new MarginWithinCall(scope, fluctuation, row.callFluctuation()));
    }
    Stream<Finding> low =
        edition.stress(scope.product(), scope.underlying(), scope.from()).stream()
            .filter(stress -> stress.stress() < fluctuation)
            .map(
                stress ->
                    lowStress(edition, row, stress)
                        .about(scope.toString())
                        .at(stress.citation().origin()));
    return Stream.concat(
            odd.stream().map(spot -> spot.about(scope.toString()).at(row.citation().origin())), low)
        .toList();
  }

  private static Warning lowStress(Edition edition, MarginParameters row, StressParameters stress) {
    if (row.citation().isWhatIf("fluctuation") || stress.citation().isWhatIf("stress")) {
      return new WhatIfStressBelowMargin(row.scope(), stress.stress(), row.fluctuation());
    }
    LocalDate since = edition.stressTable().since();
    return since.isBefore(edition.marginTable().since())
            || stress.basis() != StressParameters.Basis.PRINTED
        ? new StressOutgrown(row.scope(), stress.stress(), since, row.fluctuation())
        : new StressBelowMargin(row.scope(), stress.stress(), row.fluctuation());
  }

  private void checkCredit(OffsetRule rule) {
    MarginParameters legA = edition.bucket(rule.legA());
    MarginParameters legB = edition.bucket(rule.legB());
    String pair = rule.pair();
    if (rule.formula() == DeltaFormula.FUND && rule.deltaA() > rule.deltaB()) {
      Warning reversed = new DeltaReversed(pair, rule.deltaA(), rule.deltaB());
      findings.add(reversed.about(pair).at(rule.citation().origin()));
    }
    // Without prices, a credit can be judged only if both legs have about the same price: TES near
    // par, or one share in two markets.
    if (rule.formula() == DeltaFormula.NONE) {
      double riskA = rule.deltaA() * legA.fluctuation();
      double riskB = rule.deltaB() * legB.fluctuation();
      ThinCredit.check(pair, rule.credit(), riskA, riskB)
          .ifPresent(finding -> findings.add(finding.at(rule.citation().origin())));
    }
  }

  private void checkStressTable() {
    if (edition.stress().isEmpty()) {
      findings.add(NoStressTable.in(edition));
      return;
    }
    findings.add(new FamiliesMoveTogether().about(edition.id().toString()));
    for (StressParameters repo :
        edition.stress().stream().filter(row -> row.scope().product() == Product.REPO).toList()) {
      String share = repo.scope().underlying();
      edition
          .stress(Product.TTV, share, 0)
          .filter(
              loan ->
                  loan.basis() == StressParameters.Basis.PRINTED && loan.stress() != repo.stress())
          .map(loan -> new StressDiffersByMarket(share, repo.stress(), loan.stress()))
          .ifPresent(note -> findings.add(note.about(share).at(repo.citation().origin())));
    }
  }
}
