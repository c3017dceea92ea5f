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

/** The first screen of the stress pack: is the fund enough, by how much, and what decides it. */
record Headline(StressDay day, Segment segment) {
  Verdict verdict() {
    Wording wording = day.wording();
    WorstCover worst = day.worst(segment).orElse(null);
    if (worst == null) {
      String command = "baluarte stress --date " + day.date() + " --data DIR";
      return open(
          wording.say("answer.no_scenarios"), List.of(), wording.say("missing.scenarios"), command);
    }
    MonthFund fund = day.fund(segment, day.month()).orElse(null);
    if (fund == null) {
      String sentence =
          day.fund(segment)
              .map(next -> wording.say("missing.own_fund", next.month(), day.month()))
              .orElse(wording.say("missing.fund", day.month()));
      String answer = wording.say("answer.no_fund", day.month());
      return open(answer, facts(worst), sentence, MonthFund.command(day.month()));
    }
    long spare = fund.size() - worst.cover2();
    boolean provisional = day.isProvisional();
    String answer =
        wording.say(
            (spare >= 0 ? "answer.enough" : "answer.short") + (provisional ? "_provisional" : ""),
            wording.amount(Math.abs(spare)));
    Verdict.Tone tone =
        spare < 0
            ? Verdict.Tone.BAD
            : fund.stale() || provisional ? Verdict.Tone.OPEN : Verdict.Tone.GOOD;
    String qualified = fund.stale() ? wording.say("answer.stale", answer) : answer;
    return new Verdict(segment, tone, qualified, facts(worst), List.of());
  }

  private Verdict open(String answer, List<Verdict.Fact> facts, String missing, String command) {
    Notice notice = new Notice(Notice.Level.MISSING, missing, command);
    Verdict verdict = new Verdict(segment, Verdict.Tone.OPEN, answer, facts, List.of(notice));
    return day.isProvisional() ? verdict.provisional(day.wording()) : verdict;
  }

  private List<Verdict.Fact> facts(WorstCover worst) {
    Wording wording = day.wording();
    List<Verdict.Fact> facts = new ArrayList<>();
    MonthFund fund = day.fund(segment).orElse(null);
    if (fund != null) {
      String key = fund.month().equals(day.month()) ? "fund" : "next_fund";
      facts.add(wording.fact(key, wording.pesos(fund.size()), fund.month()));
    }
    facts.add(wording.fact("cover2", wording.pesos(worst.cover2())));
    if (fund != null && fund.month().equals(day.month())) {
      facts.add(wording.fact("used", wording.show(Cell.share(worst.cover2(), fund.size()))));
      if (fund.houseCapital() > 0) {
        facts.add(wording.fact("capital", wording.pesos(fund.houseCapital())));
      }
    }
    List<String> groups = day.isForHouse() ? worst.defaulters() : List.of();
    for (int place = 0; place < groups.size(); place++) {
      String loss = wording.pesos(place == 0 ? worst.firstLoss() : worst.secondLoss());
      facts.add(wording.fact("group" + (place + 1), groups.get(place) + " · " + loss));
    }
    // What rises and what falls each get a line.
    String scenario =
        worst.scenarioSet().equals(RulebookSet.NAME)
            ? day.scenarioNames().moves(worst.scenario(), "\n")
            : day.scenario(worst);
    facts.add(wording.fact("scenario", scenario));
    if (!day.isForHouse()) {
      MemberRisk own = day.members(segment).get(0);
      facts.add(wording.fact("own_margin", wording.pesos(own.margin())));
      if (own.worstLoss() != null) {
        facts.add(wording.fact("own_loss", wording.pesos(own.worstLoss())));
      }
    }
    return facts;
  }
}
