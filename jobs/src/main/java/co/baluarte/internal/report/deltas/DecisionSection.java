package co.baluarte.internal.report.deltas;

import co.baluarte.internal.method.compare.DeltaImpact;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeTest;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the committee is asked to decide, and why.
 *
 * @param decided the decisions on this month's pack
 */
record DecisionSection(
    List<PairEvidence> pairs, List<Segment> segments, List<Approval> decided, Wording wording) {

  Section build() {
    Section section = new Section(wording, "decision").inSummary();
    for (Segment segment : segments) {
      noteWhatIsAsked(section, segment);
      ReportTable table =
          section.table("changes", segment).onPage(Integer.MAX_VALUE).lastColumnOffPage();
      PairEvidence.ranked(of(segment).filter(PairEvidence::needsDeciding).toList())
          .forEach(one -> addRow(table, one));
    }
    if (pairs.stream().anyMatch(PairEvidence::needsDeciding)) {
      section.note("note.ranking");
    }
    for (PairEvidence one : pairs) {
      one.standingRejection()
          .ifPresent(
              row ->
                  section.note(
                      "note.rejected_before",
                      one.ratio().segment(),
                      one.pair().name(),
                      one.pair().printed(),
                      one.pair().recalibrated(),
                      YearMonth.from(row.month()),
                      row.minutes()));
    }
    return section;
  }

  /** The deltas that an approval of this pack would put in force. */
  List<HedgeRatio> asked() {
    return pairs.stream().filter(PairEvidence::asksDelta).map(PairEvidence::ratio).toList();
  }

  List<Verdict.Fact> facts(Segment segment) {
    List<Verdict.Fact> facts = new ArrayList<>();
    of(segment)
        .filter(one -> one.deltaPesos() > 0)
        .max(Comparator.comparingLong(PairEvidence::deltaPesos))
        .map(PairEvidence::pair)
        .ifPresent(
            pair ->
                facts.add(
                    wording.fact(
                        "largest",
                        pair.name()
                            + ": "
                            + pair.printed().text()
                            + " → "
                            + pair.recalibrated().text())));
    long changes = of(segment).filter(PairEvidence::asksDelta).count();
    if (changes > 0) {
      long inverted = of(segment).filter(one -> one.asksDelta() && one.ratio().inverted()).count();
      facts.add(wording.fact("inverted", wording.say("count.of", inverted, changes)));
    }
    return facts;
  }

  /**
   * Who decided on a segment, if anyone has. A card's facts stay as they were, so that the pack can
   * still be signed.
   */
  List<Notice> outcome(Segment segment) {
    return decided.stream()
        .filter(row -> row.segment() == segment)
        .sorted(Comparator.comparing(Approval::approvedAt))
        .map(
            row -> wording.say("note.approved", row.approvedBy(), row.minutes(), row.inForceFrom()))
        .distinct()
        .map(text -> new Notice(Notice.Level.NOTE, text, ""))
        .toList();
  }

  private void noteWhatIsAsked(Section section, Segment segment) {
    long deltas = of(segment).filter(PairEvidence::asksDelta).count();
    long credits = of(segment).filter(one -> one.ratio().proposesCredit()).count();
    List<HedgeRatio> printed =
        of(segment).map(PairEvidence::ratio).filter(row -> row.publishedLeg() != null).toList();
    long unknown = printed.stream().filter(row -> row.deltaLeg() == null).count();
    if (deltas + credits > 0) {
      section.note("note.decision", segment, deltas, credits);
    } else if (unknown == 0) {
      section.note(printed.isEmpty() ? "note.no_printed" : "note.no_decision", segment);
    }
    if (unknown > 0) {
      section.note("note.not_recalibrated", segment, unknown);
    }
  }

  private void addRow(ReportTable table, PairEvidence one) {
    HedgeRatio ratio = one.ratio();
    boolean delta = one.asksDelta();
    boolean credit = ratio.proposesCredit();
    table.row(
        one.pair().name(),
        delta ? change(one.pair().printed(), one.pair().recalibrated()) : Cell.EMPTY,
        one.deltaEffect()
            .filter(any -> delta)
            .map(row -> Cell.of(Format.MILLIONS, row.difference()))
            .orElse(Cell.EMPTY),
        credit ? change(percent(ratio.credit()), percent(ratio.proposedCredit())) : Cell.EMPTY,
        one.creditEffect()
            .map(row -> Cell.of(Format.MILLIONS, row.difference()))
            .orElse(Cell.EMPTY),
        one.inUse()
            .map(test -> Cell.whole(test.breaches()).flaggedIf(one.isBreachedTooOften()))
            .orElse(Cell.EMPTY),
        String.join(" ", reasons(one)),
        one.deltaEffect().filter(any -> delta).map(DeltaImpact::grossDifference).orElse(null));
  }

  private List<String> reasons(PairEvidence one) {
    HedgeRatio ratio = one.ratio();
    List<String> reasons = new ArrayList<>();
    for (Approval.Figure figure : Approval.Figure.values()) {
      Approval.latest(decided, ratio, figure)
          .ifPresent(
              row ->
                  reasons.add(
                      wording.say(
                          "outcome." + (row.approved() ? figure.code() : "rejected"),
                          percent(row.valueAfter()))));
    }
    if (one.asksDelta()) {
      reasons.add(deltaReason(one));
      Approval.latest(one.earlier(), ratio, Approval.Figure.DELTA)
          .filter(row -> !row.approved())
          .ifPresent(
              row ->
                  reasons.add(wording.say("reason.other_rejected", YearMonth.from(row.month()))));
    }
    if (ratio.proposesCredit()) {
      reasons.add(wording.say("reason.credit", percent(ratio.lowestCorrelation())));
    }
    return reasons.isEmpty() ? List.of(wording.say("reason.breaches")) : reasons;
  }

  private String deltaReason(PairEvidence one) {
    HedgeRatio ratio = one.ratio();
    Optional<Double> printed = one.test(HedgeTest.Delta.PRINTED).map(HedgeTest::varianceRemoved);
    Optional<Double> rule = one.test(HedgeTest.Delta.RULE).map(HedgeTest::varianceRemoved);
    StringJoiner reason = new StringJoiner(" ");
    reason.add(
        printed.isPresent() && rule.isPresent()
            ? wording.say("reason.variance", percent(printed.get()), percent(rule.get()))
            : wording.say("reason.untested"));
    // One warning is enough for a line, and the one about the delta being asked for comes first.
    if (ratio.isThinAt(ratio.deltaLeg(), ratio.deltaHedge())) {
      reason.add(wording.say("flag.thin_new") + ".");
    } else if (ratio.inverted()) {
      reason.add(wording.say("flag.inverted") + ".");
    } else if (ratio.isThinAt(ratio.publishedLeg(), ratio.publishedHedge())) {
      reason.add(wording.say("flag.thin_printed") + ".");
    }
    return reason.toString();
  }

  private Cell change(Cell before, Cell after) {
    return Cell.text(Format.RATIO, wording.show(before) + "\u00a0→\u00a0" + wording.show(after));
  }

  private static Cell percent(@Nullable Double fraction) {
    return Cell.of(Format.WHOLE_PERCENT, fraction);
  }

  private Stream<PairEvidence> of(Segment segment) {
    return pairs.stream().filter(one -> one.ratio().segment() == segment);
  }
}
