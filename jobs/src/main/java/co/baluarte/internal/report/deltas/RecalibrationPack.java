package co.baluarte.internal.report.deltas;

import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeStatus;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.ClosingSections;
import co.baluarte.internal.report.DoubtsSection;
import co.baluarte.internal.report.Draft;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.PackFolder;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.report.member.OwnContributions;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A month's recalibration pack: the page, the workbook and the proposed editions. */
public final class RecalibrationPack {
  record MemberWithoutImpact(YearMonth month, String member) implements Refusal {}

  record NoDeltasRun(YearMonth month) implements Refusal {}

  private RecalibrationPack() {}

  /** {@code movedRulebooks}, if any, stand in for the rulebook folders that the run was given. */
  public static Pack write(
      Store store, YearMonth month, List<Path> movedRulebooks, Audience audience, Folder out) {
    return new PackFolder(out).write(draft(store, month, movedRulebooks, audience, out));
  }

  /** The proposals that {@code out} already holds decide the name of this one. */
  public static Draft draft(
      Store store, YearMonth month, List<Path> movedRulebooks, Audience audience, Folder out) {
    if (!store.dates(Tables.HEDGE_RATIOS).contains(month.atDay(1))) {
      throw new NoDeltasRun(month).exception();
    }
    Sources sources = new Sources(store);

    Stored<Run> run = sources.cite(Tables.HEDGE_RATIOS, Partitions.on(month.atDay(1)));
    Wording wording = sources.wording(audience.language(), run, month.atEndOfMonth());
    Partitions slice = Partitions.on(month.atDay(1), MarginImpact.Kind.DELTAS.code());
    String member = audience.member();
    List<MarginImpact> margins =
        sources.read(
            Tables.MARGIN_IMPACT, slice, row -> member == null || row.member().equals(member));
    if (member != null && margins.isEmpty()) {
      throw new MemberWithoutImpact(month, member).exception();
    }
    GeneralTerms terms = new EditionLibrary(movedRulebooks).terms(month.atEndOfMonth());
    DeltaSections deltas = new DeltaSections(sources, month, terms, wording);
    ImpactSection impact = new ImpactSection(margins, month, wording);
    Map<String, byte[]> files = new LinkedHashMap<>();
    List<PairEvidence> pairs =
        PairEvidence.read(
            sources,
            deltas.segments().stream().flatMap(each -> deltas.pairs(each).stream()).toList(),
            month,
            audience);
    List<Approval> decided =
        sources.approvalsUpTo(month).stream()
            .filter(row -> row.month().equals(month.atDay(1)))
            .toList();
    DecisionSection decision = new DecisionSection(pairs, deltas.segments(), decided, wording);
    EvidenceSections evidence = new EvidenceSections(sources, month, deltas.segments(), wording);
    Proposal proposal =
        new Proposal(run, month, deltas.segments(), decision.asked(), movedRulebooks);
    List<Section> sections =
        new ArrayList<>(
            List.of(
                decision.build(),
                deltas.deltas(),
                evidence.tests(pairs),
                deltas.history(),
                deltas.credits()));
    warnOfLaterApproval(sources, run.row(), month, sections.get(0));
    sections.addAll(List.of(impact.build(deltas.segments()), evidence.members(member)));
    MonthSections rest = new MonthSections(sources, wording, month, deltas.segments());
    ClosingSections closing = new ClosingSections(sources, wording);
    // The sections so far rest on prices, the rulebook and the reader's own margin alone.
    if (member == null) {
      sections.add(1, evidence.sensitivity());
      if (decided.isEmpty()) {
        sections.add(proposal.write(sources.fileName("proposal-" + month), out, files, wording));
      }
      sections.addAll(List.of(rest.calibration(), rest.fund(), rest.backtest()));
      sections.add(2, new DoubtsSection(sources, wording).build(month.atDay(1)));
      sections.addAll(closing.build("deltas"));
    } else {
      sections.add(rest.calibration());
      sections.add(OwnContributions.read(sources, wording, member, month).section());
      sections.addAll(
          closing.forMember("deltas", run.row(), deltas.segments(), month.atEndOfMonth()));
    }
    boolean provisional = !DoubtCase.open(sources.doubts()).isEmpty();
    String title = wording.say("title.deltas", month);
    String subtitle = audience.subtitle(wording, wording.say("subtitle.deltas", run.runId()));
    List<Verdict> verdicts =
        deltas.segments().stream()
            .map(
                each ->
                    verdict(
                        each,
                        deltas,
                        impact,
                        audience,
                        leadingFacts(each, decision, proposal, wording),
                        decision.outcome(each)))
            .map(verdict -> provisional ? verdict.provisional(wording) : verdict)
            .toList();
    Document document =
        new Document(
            wording,
            title,
            subtitle,
            sources.banner(wording),
            verdicts,
            member == null ? closing.caveats() : List.of(),
            sections);
    return new Draft(Signature.Kind.DELTAS, month.atDay(1), audience, document, files, sources);
  }

  /**
   * Deltas that were computed before an earlier month was approved compare with what is no longer
   * in force.
   */
  private static void warnOfLaterApproval(
      Sources sources, Run run, YearMonth month, Section section) {
    sources.approvalsUpTo(month).stream()
        .filter(
            row ->
                row.approved()
                    && row.month().isBefore(month.atDay(1))
                    && row.approvedAt().isAfter(run.finishedAt())
                    && !row.inForceFrom().isAfter(month.atEndOfMonth()))
        .findFirst()
        .ifPresent(
            row ->
                section.warn(
                    "baluarte monthly --month " + month + " --data DIR",
                    "warning.approved_since",
                    YearMonth.from(row.month())));
  }

  private static List<Verdict.Fact> leadingFacts(
      Segment segment, DecisionSection decision, Proposal proposal, Wording wording) {
    List<Verdict.Fact> facts = new ArrayList<>(decision.facts(segment));
    proposal
        .printedSince(segment)
        .ifPresent(
            since -> {
              long months =
                  Math.max(0, ChronoUnit.MONTHS.between(since, proposal.month().atDay(1)));
              facts.add(
                  wording.fact(
                      "unchanged",
                      wording.say("value.months_ago", wording.shortDate(since), months)));
            });
    return facts;
  }

  private static Verdict verdict(
      Segment segment,
      DeltaSections deltas,
      ImpactSection impact,
      Audience audience,
      List<Verdict.Fact> leading,
      List<Notice> outcome) {
    Wording wording = impact.wording();
    List<HedgeRatio> pairs = deltas.pairs(segment).stream().map(PrintedPair::ratio).toList();
    List<HedgeRatio> computed =
        pairs.stream().filter(row -> row.status() == HedgeStatus.OK).toList();
    long compared = computed.stream().filter(row -> row.publishedLeg() != null).count();
    long drifted = pairs.stream().filter(HedgeRatio::drifted).count();
    long above = pairs.stream().filter(HedgeRatio::isCreditAboveCorrelation).count();
    long measured = pairs.stream().filter(row -> row.correlation() != null).count();
    List<Verdict.Fact> facts = new ArrayList<>(leading);
    facts.add(wording.fact("computed", wording.say("count.of", computed.size(), pairs.size())));
    facts.add(wording.fact("above", wording.say("count.of", above, measured)));
    if (!impact.of(segment).isEmpty()) {
      long before = impact.total(segment, MarginImpact::marginBefore);
      long difference = impact.total(segment, MarginImpact::difference);
      String sign = difference > 0 ? "+" : difference < 0 ? "-" : "";
      String share = " (" + wording.show(Cell.share(difference, before)) + ")";
      facts.add(
          wording.fact(audience.member() == null ? "margin" : "own_margin", wording.pesos(before)));
      facts.add(wording.fact("difference", sign + wording.pesos(Math.abs(difference)) + share));
    }
    String answer =
        computed.isEmpty()
            ? wording.say("answer.no_deltas")
            : compared == 0
                ? wording.say("answer.unprinted")
                : wording.say("answer.drifted", drifted, compared);
    Verdict.Tone tone = compared > 0 && drifted == 0 ? Verdict.Tone.GOOD : Verdict.Tone.OPEN;
    return new Verdict(segment, tone, answer, facts, outcome);
  }
}
