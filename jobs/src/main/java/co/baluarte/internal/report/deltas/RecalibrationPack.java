package co.baluarte.internal.report.deltas;

import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeStatus;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.ClosingSections;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.PackFolder;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Run;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Stored;
import co.baluarte.internal.store.Tables;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;

/** A month's recalibration pack: the page, the workbook and the proposed editions. */
public final class RecalibrationPack {
  record MemberWithoutImpact(YearMonth month, String member) implements Refusal {}

  record NoDeltasRun(YearMonth month) implements Refusal {}

  private RecalibrationPack() {}

  /** {@code movedRulebooks}, if any, stand in for the rulebook folders that the run was given. */
  public static Pack write(
      Store store, YearMonth month, List<Path> movedRulebooks, Audience audience, Path out) {
    if (!store.dates(Tables.HEDGE_RATIOS).contains(month.atDay(1))) {
      throw new NoDeltasRun(month).exception();
    }
    Sources sources = new Sources(store);
    Wording wording = new Wording(audience.language());
    Stored<Run> run = sources.cite(Tables.HEDGE_RATIOS, Partitions.on(month.atDay(1)));
    List<MarginImpact> margins =
        sources
            .read(
                Tables.MARGIN_IMPACT,
                Partitions.on(month.atDay(1), MarginImpact.Kind.DELTAS.code()))
            .stream()
            .filter(row -> audience.sees(row.member()))
            .toList();
    if (!audience.isHouse() && margins.isEmpty()) {
      throw new MemberWithoutImpact(month, String.valueOf(audience.member())).exception();
    }
    GeneralTerms terms = new EditionLibrary(movedRulebooks).terms(month.atEndOfMonth());
    DeltaSections deltas = new DeltaSections(sources, month, terms, wording);
    ImpactSection impact = new ImpactSection(margins, month, wording);
    PackFolder folder = new PackFolder(out);
    List<Section> sections =
        new ArrayList<>(
            List.of(
                deltas.deltas(),
                deltas.history(),
                deltas.credits(),
                impact.build(deltas.segments())));
    if (audience.isHouse()) {
      sections.add(
          new Proposal(run, month, deltas.ratios(), movedRulebooks).write(out, folder, wording));
    }
    sections.addAll(new ClosingSections(sources, wording, audience).build("assumptions.deltas"));
    Document document =
        new Document(
            wording,
            wording.say("title.deltas", month),
            audience.subtitle(wording, wording.say("subtitle.deltas", run.runId())),
            sources.synthetic(),
            deltas.segments().stream()
                .map(segment -> verdict(segment, deltas, impact, audience))
                .toList(),
            sections);
    folder.write(audience.fileName("deltas-" + month), document);
    return new Pack(document, folder.written());
  }

  private static Verdict verdict(
      Segment segment, DeltaSections deltas, ImpactSection impact, Audience audience) {
    Wording wording = impact.wording();
    List<HedgeRatio> pairs = deltas.pairs(segment).stream().map(PrintedPair::ratio).toList();
    long computed = pairs.stream().filter(row -> row.status() == HedgeStatus.OK).count();
    long compared =
        pairs.stream()
            .filter(row -> row.status() == HedgeStatus.OK && row.publishedLeg() != null)
            .count();
    long drifted = pairs.stream().filter(HedgeRatio::drifted).count();
    List<Verdict.Fact> facts =
        new ArrayList<>(
            List.of(
                Verdict.Fact.of(
                    wording, "computed", wording.say("count.of", computed, pairs.size())),
                Verdict.Fact.of(
                    wording,
                    "above",
                    wording.say(
                        "count.of",
                        pairs.stream().filter(DeltaSections::isCreditAboveCorrelation).count(),
                        pairs.stream().filter(row -> row.correlation() != null).count()))));
    if (!impact.of(segment).isEmpty()) {
      long before = impact.total(segment, MarginImpact::marginBefore);
      long difference = impact.total(segment, MarginImpact::difference);
      facts.add(
          Verdict.Fact.of(
              wording, audience.isHouse() ? "margin" : "own_margin", wording.pesos(before)));
      facts.add(
          Verdict.Fact.of(
              wording,
              "difference",
              (difference > 0 ? "+" : difference < 0 ? "-" : "")
                  + wording.pesos(Math.abs(difference))
                  + " ("
                  + wording.show(Cell.share(difference, before))
                  + ")"));
    }
    String answer =
        computed == 0
            ? wording.say("answer.no_deltas")
            : compared == 0
                ? wording.say("answer.unprinted")
                : wording.say("answer.drifted", drifted, compared);
    return new Verdict(
        segment,
        compared > 0 && drifted == 0 ? Verdict.Tone.GOOD : Verdict.Tone.OPEN,
        answer,
        facts,
        List.of());
  }
}
