package co.baluarte.internal.report.member;

import co.baluarte.internal.job.Runner;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.report.AccountLists;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.ClosingSections;
import co.baluarte.internal.report.Draft;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Largest;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.PackFolder;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One member's margin, risk, contribution, collateral and calls on a stored day. */
public final class MemberStatement {
  record MemberNotStressed(LocalDate date, String member) implements Refusal {}

  private final Store store;
  private final Sources sources;
  private final LocalDate date;
  private final String member;
  private final Wording wording;
  private final Stored<Run> run;
  private final List<MemberRisk> risks;
  private final OwnLosses losses;
  private final AccountLists lists;

  /** What each segment's card says, gathered as the sections are built. */
  private final Map<Segment, List<Verdict.Fact>> facts = new EnumMap<>(Segment.class);

  /** With no date, the last that is stored. */
  public MemberStatement(
      Store store, @Nullable LocalDate wanted, String member, Language language) {
    this.store = store;
    this.member = member;
    date = store.stressedDay(wanted);
    sources = new Sources(store);
    run = sources.cite(Tables.MEMBER_RISK, Partitions.on(date));
    wording = sources.wording(language, run, date);
    risks =
        sources.members(date).stream()
            .filter(row -> row.member().equals(member))
            .sorted(Comparator.comparing(MemberRisk::segment))
            .toList();
    if (risks.isEmpty()) {
      throw new MemberNotStressed(date, member).exception();
    }
    losses =
        new OwnLosses(
            wording,
            sources.readWhere(Tables.MEMBER_STRESS, Partitions.on(date), "member", Set.of(member)));
    lists = new AccountLists(sources, wording, date, member::equals);
    sources.carryDoubts(Partitions.between(Disclosure.yearStart(date), date, StressJob.COMMAND));
  }

  /** {@code movedRulebooks}, if any, stand in for the rulebook folders that the run was given. */
  public Pack write(Runner runner, List<Path> movedRulebooks, Folder out) {
    Section accounts = new Section(wording, "accounts");
    Section positions = new Section(wording, "positions");
    Section steps = new Section(wording, "steps");
    OwnAccounts own = new OwnAccounts(sources, losses, risks);
    own.addTo(accounts, positions, steps, own.recompute(store, runner, movedRulebooks));
    List<Section> sections =
        new ArrayList<>(
            List.of(
                accounts,
                risk(),
                contribution(),
                collateral(),
                calls(),
                lists.largePositions(),
                positions,
                steps));
    List<Segment> segments = risks.stream().map(MemberRisk::segment).toList();
    sections.addAll(
        new ClosingSections(sources, wording).forMember("stress", run.row(), segments, date));
    Audience audience = new Audience(wording.language(), member);
    Document document =
        new Document(
            wording,
            wording.say("title.statement", member, date),
            wording.say("subtitle.statement", run.runId()),
            sources.banner(wording),
            risks.stream().map(this::card).toList(),
            List.of(),
            sections);
    return new PackFolder(out)
        .write(new Draft(Signature.Kind.STRESS, date, audience, document, Map.of(), sources));
  }

  private Verdict card(MemberRisk risk) {
    Verdict card =
        new Verdict(
            risk.segment(),
            Verdict.Tone.OPEN,
            wording.say("answer.own_margin", wording.pesos(risk.margin())),
            facts.getOrDefault(risk.segment(), List.of()),
            List.of());
    return DoubtCase.open(sources.doubts()).isEmpty() ? card : card.provisional(wording);
  }

  private Section risk() {
    Section section = new Section(wording, "own");
    section.note(risks.get(0).clears() ? "note.clearing" : "note.not_clearing");
    ReportTable summary = section.table("own");
    ReportTable bySet = section.table("own_sets");
    for (MemberRisk risk : risks) {
      Segment segment = risk.segment();
      String scenario = losses.deciding(risk).map(losses::name).orElse(null);
      summary.row(
          segment,
          risk.accounts(),
          risk.margin(),
          risk.stressRisk(),
          risk.worstLoss(),
          scenario,
          risk.hedgeFailureLoss());
      for (MemberStress worst : losses.worstBySet(segment)) {
        String set = wording.name("set", worst.scenarioSet());
        bySet.row(segment, set, losses.name(worst), worst.uncoveredLoss());
      }
      addFact(segment, wording.fact("accounts", wording.show(Cell.whole(risk.accounts()))));
      addPesos(segment, "own_risk", risk.stressRisk());
      addPesos(segment, "own_loss", risk.worstLoss());
      if (scenario != null) {
        addFact(segment, wording.fact("scenario", scenario));
      }
    }
    return section;
  }

  private Section contribution() {
    OwnContributions own = OwnContributions.on(sources, wording, member, date);
    own.paidIn()
        .forEach(
            (segment, pesos) ->
                addFact(segment, wording.fact("own_paid_in", wording.pesos(pesos))));
    for (Contribution row :
        own.rows().stream().filter(any -> !own.paidIn().containsKey(any.segment())).toList()) {
      String pesos = wording.pesos(row.contribution());
      addFact(row.segment(), wording.fact("contribution", pesos, YearMonth.from(row.month())));
    }
    return own.section();
  }

  private Section collateral() {
    Section section = new Section(wording, "collateral");
    for (Segment segment : Segment.values()) {
      Largest<AccountCollateral> accounts = lists.collateral(segment, row -> true);
      ReportTable table = section.table("own_collateral", segment).onPage(AccountLists.ON_PAGE);
      for (AccountCollateral row : accounts.rows()) {
        Cell shortfall = Cell.whole(row.shortfall()).flaggedIf(row.shortfall() > 0);
        table.row(row.account(), row.margin(), row.posted(), row.eligible(), shortfall);
      }
      accounts.noteIfCut(section, segment);
      addPesos(segment, "shortfall", accounts.count() == 0 ? null : accounts.total());
    }
    if (section.tables().stream().allMatch(table -> table.rows().isEmpty())) {
      section.note("note.no_own_collateral");
    }
    return section;
  }

  /** The groups that triggered a call are left out, since they are those that anyone holds. */
  private Section calls() {
    Section section = new Section(wording, "calls");
    if (sources.findings().stream()
        .filter(row -> row.command().equals(StressJob.COMMAND))
        .anyMatch(row -> row.isAmong(List.of(ExtraordinaryCalls.NoPreviousDay.class)))) {
      section.note("note.calls_unknown");
      return section;
    }
    for (Segment segment : Segment.values()) {
      Largest<MarginCall> calls = lists.addCalls(section, segment);
      if (calls.count() > 0 || risks.stream().anyMatch(risk -> risk.segment() == segment)) {
        section.note("note.calls", segment, calls.count(), wording.pesos(calls.total()));
        addPesos(segment, "calls", calls.total());
      }
    }
    section.note("note.own_calls");
    return section;
  }

  private void addPesos(Segment segment, String key, @Nullable Long pesos) {
    if (pesos != null) {
      addFact(segment, wording.fact(key, wording.pesos(pesos)));
    }
  }

  private void addFact(Segment segment, Verdict.Fact fact) {
    facts.computeIfAbsent(segment, key -> new ArrayList<>()).add(fact);
  }
}
