package co.baluarte.internal.method.rulebook;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Coded;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A what-if change to one figure of the rulebook.
 *
 * @param names a group of {@code parameters.csv}, or for a credit the two legs of {@code
 *     offsets.csv}
 * @param value a fraction
 */
public record ParameterChange(Figure figure, List<String> names, double value) {
  /** What may be changed, within the bounds that an edition's tables must keep. */
  public enum Figure implements Coded {
    FLUCTUATION(1e-9, 1),
    STRESS(0, 2),
    CREDIT(0, 1);

    private final double least;
    private final double most;

    Figure(double least, double most) {
      this.least = least;
      this.most = most;
    }
  }

  public ParameterChange {
    names = List.copyOf(names);
    if (!(value >= figure.least && value <= figure.most)) {
      throw new RefusedException(
          "A " + figure.code() + " of " + value + " is out of range.",
          "Give a fraction, such as 0.25 for 25%.");
    }
  }

  public Finding note() {
    return Finding.note(
        "what_if_" + figure.code(),
        subject(),
        "What-if: the %s of %s is %.4f, in place of the rulebook's.",
        "Simulación: el parámetro %s de %s es %.4f, en lugar del vigente.",
        figure.code(),
        subject(),
        value);
  }

  /**
   * Refuses a change that none of a run's editions has, since it would pass for one with no effect.
   */
  public void requireIn(List<Edition> used) {
    if (used.stream().noneMatch(this::isIn)) {
      Set<String> known =
          used.stream()
              .flatMap(
                  edition ->
                      figure == Figure.CREDIT
                          ? edition.offsets().stream()
                              .flatMap(rule -> Stream.of(rule.legA(), rule.legB()))
                          : edition.parameters().stream().map(MarginParameters::group))
              .collect(Collectors.toSet());
      throw new RefusedException(
          "No edition that this run uses has a " + figure.code() + " for " + subject() + ".",
          names.stream()
                  .filter(name -> !known.contains(name))
                  .map(name -> Spelling.hint(name, known))
                  .collect(Collectors.joining())
              + (figure == Figure.CREDIT
                  ? "Name the two legs of a row of offsets.csv."
                  : "Name a group of parameters.csv, such as cash:ECOPETROL or usdcop."));
    }
  }

  Edition applyTo(Edition edition) {
    return new Edition(
        edition.segment(),
        edition.id(),
        edition.parameters().stream()
            .map(row -> figure == Figure.FLUCTUATION && names(row) ? changed(row) : row)
            .toList(),
        // The first row that covers a contract is its own, and a printed row may cover other groups
        // too.
        Stream.concat(
                figure == Figure.STRESS ? stressRows(edition) : Stream.empty(),
                edition.stress().stream())
            .toList(),
        edition.offsets().stream()
            .map(rule -> figure == Figure.CREDIT && names(rule) ? changed(rule) : rule)
            .toList(),
        edition.suspensions());
  }

  private boolean isIn(Edition edition) {
    return switch (figure) {
      case FLUCTUATION -> edition.parameters().stream().anyMatch(this::names);
      case STRESS -> stressRows(edition).findAny().isPresent();
      case CREDIT -> edition.offsets().stream().anyMatch(this::names);
    };
  }

  private String subject() {
    return String.join(" against ", names);
  }

  private boolean names(MarginParameters row) {
    return row.group().equals(names.get(0));
  }

  private boolean names(OffsetRule rule) {
    return names.equals(List.of(rule.legA(), rule.legB()))
        || names.equals(List.of(rule.legB(), rule.legA()));
  }

  private Stream<StressParameters> stressRows(Edition edition) {
    return edition.parameters().stream()
        .filter(this::names)
        .flatMap(
            row ->
                edition.stress().stream()
                    .filter(printed -> printed.scope().overlaps(row.scope()))
                    .limit(1)
                    .map(
                        printed ->
                            new StressParameters(
                                row.scope(),
                                value,
                                printed.volatilityDown(),
                                printed.volatilityUp(),
                                printed.citation())));
  }

  private MarginParameters changed(MarginParameters row) {
    return new MarginParameters(
        row.scope(),
        row.group(),
        row.bucket(),
        row.multiplier(),
        row.priceSteps(),
        value,
        row.volatilityShift(),
        row.spreadFactor(),
        row.spreadMinimum(),
        row.minimumIsShare(),
        row.callFluctuation(),
        row.citation());
  }

  private OffsetRule changed(OffsetRule rule) {
    return new OffsetRule(
        rule.list(),
        rule.priority(),
        rule.legA(),
        rule.legB(),
        rule.deltaA(),
        rule.deltaB(),
        value,
        rule.formula(),
        rule.citation());
  }
}
