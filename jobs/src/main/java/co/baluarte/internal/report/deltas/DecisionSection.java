package co.baluarte.internal.report.deltas;

import co.baluarte.internal.method.compare.DeltaImpact;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What the committee is asked to decide: the printed deltas to change, by their effect in pesos. A
 * member's copy has no pesos.
 */
final class DecisionSection {
  private final DeltaSections deltas;
  private final Wording wording;
  private final List<DeltaImpact> effects;

  DecisionSection(DeltaSections deltas, List<DeltaImpact> effects, Wording wording) {
    this.deltas = deltas;
    this.effects = effects;
    this.wording = wording;
  }

  Section build() {
    Section section = new Section(wording, "decision");
    for (Segment segment : deltas.segments()) {
      List<PrintedPair> changes = changes(segment);
      List<HedgeRatio> printed =
          deltas.pairs(segment).stream()
              .map(PrintedPair::ratio)
              .filter(row -> row.publishedLeg() != null)
              .toList();
      long unknown = printed.stream().filter(row -> row.deltaLeg() == null).count();
      if (!changes.isEmpty()) {
        section.note("note.decision", segment, changes.size());
      } else if (unknown == 0) {
        section.note(printed.isEmpty() ? "note.no_printed" : "note.no_decision", segment);
      }
      if (unknown > 0) {
        section.note("note.not_recalibrated", segment, unknown);
      }
      ReportTable table = section.table("changes", segment);
      for (PrintedPair pair : changes) {
        Optional<DeltaImpact> effect = effect(pair);
        table.row(
            pair.name(),
            pair.printed(),
            pair.recalibrated(),
            effect.map(row -> Cell.signed(row.difference())).orElse(Cell.EMPTY),
            effect.map(DeltaImpact::grossDifference).orElse(null),
            flags(pair.ratio()));
      }
    }
    return section;
  }

  List<Verdict.Fact> facts(Segment segment) {
    List<PrintedPair> changes = changes(segment);
    if (changes.isEmpty()) {
      return List.of();
    }
    List<Verdict.Fact> facts = new ArrayList<>();
    PrintedPair first = changes.get(0);
    if (pesos(first) > 0) {
      facts.add(
          wording.fact(
              "largest",
              first.name() + ": " + first.printed().text() + " → " + first.recalibrated().text()));
    }
    facts.add(
        wording.fact(
            "inverted",
            wording.say(
                "count.of",
                changes.stream().filter(pair -> pair.ratio().inverted()).count(),
                changes.size())));
    return facts;
  }

  private List<PrintedPair> changes(Segment segment) {
    return deltas.pairs(segment).stream()
        .filter(pair -> pair.ratio().drifted())
        .sorted(Comparator.comparingLong(pair -> -pesos(pair)))
        .toList();
  }

  /** A change that helps one member as much as it costs another still matters. */
  private long pesos(PrintedPair pair) {
    return effect(pair).map(DeltaImpact::grossDifference).orElse(0L);
  }

  private Optional<DeltaImpact> effect(PrintedPair pair) {
    HedgeRatio ratio = pair.ratio();
    return effects.stream()
        .filter(
            row ->
                row.segment() == ratio.segment()
                    && row.leg().equals(ratio.leg())
                    && row.hedge().equals(ratio.hedge()))
        .findFirst();
  }

  private Cell flags(HedgeRatio row) {
    List<String> flags = new ArrayList<>();
    if (row.inverted()) {
      flags.add(wording.say("flag.inverted"));
    }
    if (row.isThinAt(row.publishedLeg(), row.publishedHedge())) {
      flags.add(wording.say("flag.thin_printed"));
    }
    if (row.isThinAt(row.deltaLeg(), row.deltaHedge())) {
      flags.add(wording.say("flag.thin_new"));
    }
    return Cell.text(Format.TEXT, String.join(". ", flags)).flaggedIf(!flags.isEmpty());
  }
}
