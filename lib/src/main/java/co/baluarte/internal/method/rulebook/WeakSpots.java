package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Lists what is odd in an edition as printed. Nothing here is ever mended. */
public final class WeakSpots {
  private final Edition edition;
  private final List<Finding> findings = new ArrayList<>();

  private WeakSpots(Edition edition) {
    this.edition = edition;
  }

  public static List<Finding> of(Edition edition) {
    WeakSpots spots = new WeakSpots(edition);
    edition.parameters().forEach(spots::checkRow);
    edition.offsets().stream()
        .filter(rule -> rule.credit() > 0 && rule.hasPrintedDelta())
        .forEach(spots::checkCredit);
    spots.checkStressTable();
    return spots.findings.stream().sorted(Finding.BY_IMPORTANCE).toList();
  }

  private void checkRow(MarginParameters row) {
    Scope scope = row.scope();
    Origin origin = row.citation().origin();
    if (Double.isNaN(row.fluctuation())) {
      findings.add(
          Finding.note(
                  "incomplete_row",
                  scope.toString(),
                  "%s has no margin fluctuation, so a position in it is refused.",
                  "%s no tiene fluctuación total: una posición en ese activo se rechaza.",
                  scope)
              .at(origin));
    }
    if (row.callFluctuation() >= row.fluctuation()) {
      findings.add(
          Finding.warning(
                  "likely_misprint",
                  scope.toString(),
                  "%s has a margin fluctuation of %.2f%%, no more than its call trigger of %.2f%%.",
                  "%s tiene una fluctuación total de %.2f%%, que no supera la de llamado, %.2f%%.",
                  scope,
                  100 * row.fluctuation(),
                  100 * row.callFluctuation())
              .at(origin));
    }
    edition
        .stress(scope.product(), scope.underlying(), scope.from())
        .filter(stress -> stress.stress() < row.fluctuation())
        .ifPresent(
            stress ->
                findings.add(
                    Finding.warning(
                            "likely_misprint",
                            scope.toString(),
                            "%s has a stress of %.2f%%, below its margin fluctuation of %.2f%%.",
                            "%s tiene un estrés de %.2f%%, menor que su fluctuación total de"
                                + " %.2f%%.",
                            scope,
                            100 * stress.stress(),
                            100 * row.fluctuation())
                        .at(stress.citation().origin())));
  }

  /**
   * With risks a and b (delta x price x F), a spread keeps (1 - c)(a + b) of margin and loses |a -
   * b| when both legs move one way by their F. So the margin falls short once a / b passes (2 - c)
   * / c.
   */
  private void checkCredit(OffsetRule rule) {
    MarginParameters legA = edition.bucket(rule.legA());
    MarginParameters legB = edition.bucket(rule.legB());
    String pair = rule.legA() + " / " + rule.legB();
    if (rule.formula() == DeltaFormula.FUND && rule.deltaA() > rule.deltaB()) {
      findings.add(
          Finding.warning(
                  "likely_misprint",
                  pair,
                  "%s is printed as %.0f shares against %.0f of the fund. Run deltas: the formula"
                      + " may give it the other way round.",
                  "%s figura como %.0f acciones contra %.0f del fondo. Ejecute deltas: la fórmula"
                      + " puede darlo al revés.",
                  pair,
                  rule.deltaA(),
                  rule.deltaB())
              .at(rule.citation().origin()));
    }
    // Only legs at about one price (TES near par, one share in two markets) can be judged without
    // prices.
    if (rule.formula() == DeltaFormula.NONE) {
      double riskA = rule.deltaA() * legA.fluctuation();
      double riskB = rule.deltaB() * legB.fluctuation();
      thinCredit(pair, rule.credit(), riskA, riskB)
          .ifPresent(finding -> findings.add(finding.at(rule.citation().origin())));
    }
  }

  /** A warning if a spread whose legs risk these amounts keeps less margin than it can lose. */
  public static Optional<Finding> thinCredit(
      String pair, double credit, double riskA, double riskB) {
    double kept = (1 - credit) * (riskA + riskB);
    double loss = Math.abs(riskA - riskB);
    if (kept >= loss * (1 - 1e-9)) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.warning(
            "thin_credit",
            pair,
            "After its credit, a spread of %s keeps margin for %.0f%% of the loss when both legs"
                + " move one way by their own fluctuation.",
            "Tras el crédito, un spread de %s conserva garantía por el %.0f%% de la pérdida si"
                + " ambas puntas se mueven en igual sentido por su fluctuación.",
            pair,
            100 * kept / loss));
  }

  private void checkStressTable() {
    if (edition.stress().isEmpty()) {
      findings.add(noStressTable(edition));
      return;
    }
    findings.add(
        Finding.note(
            "families_move_together",
            edition.id().toString(),
            "Each family moves one way in the rulebook scenarios, which hides spread risk. See the"
                + " historical set and the hedge-failure figure.",
            "Cada familia se mueve en un solo sentido en los escenarios normativos, lo que oculta"
                + " el riesgo de spread. Vea los escenarios históricos y la falla de coberturas."));
    for (StressParameters repo :
        edition.stress().stream().filter(row -> row.scope().product() == Product.REPO).toList()) {
      String share = repo.scope().underlying();
      edition
          .stress(Product.TTV, share, 0)
          .filter(loan -> loan.stress() != repo.stress())
          .ifPresent(
              loan ->
                  findings.add(
                      Finding.note(
                              "stress_differs_by_market",
                              share,
                              "%s is stressed by %.0f%% in repo and %.0f%% in TTV, so a repo"
                                  + " matched by a loan shows a loss.",
                              "%s tiene un estrés de %.0f%% en repo y de %.0f%% en TTV: un repo"
                                  + " calzado con un TTV muestra pérdida.",
                              share,
                              100 * repo.stress(),
                              100 * loan.stress())
                          .at(repo.citation().origin())));
    }
  }

  public static Finding noStressTable(Edition edition) {
    return Finding.warning(
        "no_stress_table",
        edition.id().toString(),
        "The edition %s has no stress table, so it has no rulebook scenarios and no hedge-failure"
            + " figure.",
        "La edición %s no tiene tabla de estrés: no hay escenarios normativos ni cifra de falla de"
            + " coberturas.",
        edition.id());
  }
}
