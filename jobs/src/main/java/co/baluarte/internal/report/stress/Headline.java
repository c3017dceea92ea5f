package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The first screen of the stress pack: is the fund enough, by how much, and what decides it. */
record Headline(StressDay day, Segment segment) {
  Verdict verdict() {
    Wording wording = day.wording();
    List<WorstCover> sets = day.worstBySet(segment);
    if (sets.isEmpty()) {
      return new Verdict(
          segment,
          Verdict.Tone.OPEN,
          wording.say("answer.no_scenarios"),
          List.of(),
          List.of(
              new Notice(
                  Notice.Level.MISSING,
                  wording.say("missing.scenarios"),
                  "baluarte stress --date " + day.date() + " --data DIR")));
    }
    WorstCover worst = sets.get(0);
    Optional<MonthFund> own = day.fund(segment, day.month());
    if (own.isEmpty()) {
      String sentence =
          day.fund(segment)
              .map(next -> wording.say("missing.own_fund", next.month(), day.month()))
              .orElse(wording.say("missing.fund", day.month()));
      return new Verdict(
          segment,
          Verdict.Tone.OPEN,
          wording.say("answer.no_fund", day.month()),
          facts(worst),
          List.of(new Notice(Notice.Level.MISSING, sentence, MonthFund.command(day.month()))));
    }
    MonthFund fund = own.get();
    long spare = fund.size() - worst.cover2();
    String answer =
        wording.say(spare >= 0 ? "answer.enough" : "answer.short", wording.amount(Math.abs(spare)));
    Verdict.Tone tone =
        spare < 0 ? Verdict.Tone.BAD : fund.stale() ? Verdict.Tone.OPEN : Verdict.Tone.GOOD;
    return new Verdict(
        segment,
        tone,
        fund.stale() ? wording.say("answer.stale", answer) : answer,
        facts(worst),
        List.of());
  }

  private List<Verdict.Fact> facts(WorstCover worst) {
    Wording wording = day.wording();
    List<Verdict.Fact> facts = new ArrayList<>();
    day.fund(segment)
        .ifPresent(
            fund ->
                facts.add(
                    Verdict.Fact.of(
                        wording,
                        fund.month().equals(day.month()) ? "fund" : "next_fund",
                        wording.pesos(fund.size()),
                        fund.month())));
    facts.add(Verdict.Fact.of(wording, "cover2", wording.pesos(worst.cover2())));
    day.fund(segment, day.month())
        .ifPresent(
            fund -> {
              facts.add(
                  Verdict.Fact.of(
                      wording, "used", wording.show(Cell.share(worst.cover2(), fund.size()))));
              if (fund.houseCapital() > 0) {
                facts.add(Verdict.Fact.of(wording, "capital", wording.pesos(fund.houseCapital())));
              }
            });
    if (day.audience().isHouse()) {
      List<String> groups = worst.defaulters();
      for (int place = 0; place < groups.size(); place++) {
        facts.add(
            Verdict.Fact.of(
                wording,
                "group" + (place + 1),
                groups.get(place)
                    + " · "
                    + wording.pesos(place == 0 ? worst.firstLoss() : worst.secondLoss())));
      }
    }
    // What rises and what falls each get a line.
    String scenario =
        worst.scenarioSet().equals(RulebookSet.NAME)
            ? day.scenario(worst).replace(". ", "\n")
            : day.scenario(worst);
    facts.add(Verdict.Fact.of(wording, "scenario", scenario));
    if (!day.audience().isHouse()) {
      MemberRisk own = day.members(segment).get(0);
      facts.add(Verdict.Fact.of(wording, "own_margin", wording.pesos(own.margin())));
      if (own.worstLoss() != null) {
        facts.add(Verdict.Fact.of(wording, "own_loss", wording.pesos(own.worstLoss())));
      }
    }
    return facts;
  }
}
