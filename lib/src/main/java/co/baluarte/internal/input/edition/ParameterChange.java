package co.baluarte.internal.input.edition;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.OffsetRule;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A what-if change to one figure of the rulebook.
 *
 * @param names a group of {@code parameters.csv}, or for a credit the two legs of {@code
 *     offsets.csv} or their two tickers
 * @param value a fraction
 */
public record ParameterChange(Figure figure, List<String> names, double value) {
  record WhatIfCredit(String leg, String otherLeg, double value) implements Note {}

  record WhatIfStress(String group, double value) implements Note {}

  record WhatIfFluctuation(String group, double value) implements Note {}

  record WhatIfUnknownPair(String leg, String otherLeg, List<Message> hint) implements Refusal {}

  record WhatIfUnknownGroup(Figure figure, String group, List<Message> hint) implements Refusal {}

  record WhatIfOutOfRange(Figure figure, double value) implements Refusal {}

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
      throw new WhatIfOutOfRange(figure, value).exception();
    }
  }

  public Finding note() {
    Note note =
        switch (figure) {
          case FLUCTUATION -> new WhatIfFluctuation(names.get(0), value);
          case STRESS -> new WhatIfStress(names.get(0), value);
          case CREDIT -> new WhatIfCredit(names.get(0), names.get(1), value);
        };
    return note.about(String.join(" against ", names));
  }

  /**
   * Refuses a change that none of a run's editions has, since it would pass for one with no effect.
   */
  public void requireIn(List<Edition> used) {
    if (used.stream().anyMatch(this::isIn)) {
      return;
    }
    Set<String> known = used.stream().flatMap(this::namesIn).collect(Collectors.toSet());
    List<Message> hint =
        names.stream()
            .filter(name -> !known.contains(name))
            .flatMap(name -> Spelling.hint(name, known).stream())
            .toList();
    Refusal unknown =
        figure == Figure.CREDIT
            ? new WhatIfUnknownPair(names.get(0), names.get(1), hint)
            : new WhatIfUnknownGroup(figure, names.get(0), hint);
    throw unknown.exception();
  }

  public Edition applyTo(Edition edition) {
    return switch (figure) {
      case FLUCTUATION ->
          edition.withMargin(row -> names(row) ? row.withWhatIfFluctuation(value) : row);
      case STRESS -> edition.withStress(stressRows(edition).toList());
      case CREDIT -> edition.withCredits(rule -> names(edition, rule) ? value : rule.credit());
    };
  }

  private boolean isIn(Edition edition) {
    return switch (figure) {
      case FLUCTUATION -> edition.marginTable().all().anyMatch(this::names);
      case STRESS -> stressRows(edition).findAny().isPresent();
      case CREDIT -> edition.offsets().stream().anyMatch(rule -> names(edition, rule));
    };
  }

  private Stream<String> namesIn(Edition edition) {
    return figure == Figure.CREDIT
        ? edition.offsets().stream()
            .flatMap(
                rule ->
                    Stream.of(
                        rule.legA(),
                        rule.legB(),
                        HedgePair.of(edition, rule).leg(),
                        HedgePair.of(edition, rule).hedge()))
        : edition.marginTable().all().map(MarginParameters::group);
  }

  private boolean names(MarginParameters row) {
    return row.group().equals(names.get(0));
  }

  private boolean names(Edition edition, OffsetRule rule) {
    HedgePair pair = HedgePair.of(edition, rule);
    return HedgePair.isCalled(pair.leg(), pair.hedge(), names, edition.terms())
        || names.equals(List.of(rule.legA(), rule.legB()))
        || names.equals(List.of(rule.legB(), rule.legA()));
  }

  private Stream<StressParameters> stressRows(Edition edition) {
    return edition
        .marginTable()
        .all()
        .filter(this::names)
        .flatMap(row -> edition.stressRow(row.scope(), value).stream())
        .map(StressParameters::asWhatIf);
  }
}
