package co.baluarte.internal.report.stress;

import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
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
    List<Notice> why =
        spare < 0 ? List.of(new Shortfall(day, segment).notice()) : alert(fund, worst);
    Verdict.Tone tone = fund.stale() || provisional ? Verdict.Tone.OPEN : Verdict.Tone.GOOD;
    if (!why.isEmpty()) {
      tone = spare < 0 ? Verdict.Tone.BAD : Verdict.Tone.ALERT;
    }
    String qualified = fund.stale() ? wording.say("answer.stale", answer) : answer;
    return new Verdict(segment, tone, qualified, facts(worst), why);
  }

  /** By the thresholds of the fund's own run. */
  private List<Notice> alert(MonthFund fund, WorstCover worst) {
    List<String> thresholds =
        day
            .sources()
            .writerOf(Tables.WATERFALL, fund.slice())
            .orElseThrow()
            .row()
            .settings()
            .stream()
            .filter(setting -> setting.startsWith("alert."))
            .toList();
    Settings settings = SettingsReader.load(List.of(), thresholds);
    long cover1 =
        day.worstBySet(segment).stream().mapToLong(WorstCover::cover1).max().orElseThrow();
    String text = "";
    if (worst.cover2() > settings.twoGroupsAlert() * fund.size()) {
      text =
          day.wording()
              .say("note.alert_two", Cell.of(Format.WHOLE_PERCENT, settings.twoGroupsAlert()));
    } else if (cover1 > settings.oneGroupAlert() * fund.size()) {
      text =
          day.wording()
              .say(
                  "note.alert_one",
                  Cell.of(Format.WHOLE_PERCENT, settings.oneGroupAlert()),
                  Cell.share(cover1, fund.size()));
    }
    return text.isEmpty() ? List.of() : List.of(new Notice(Notice.Level.NOTE, text, ""));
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
    String scenario = day.scenarioNames().withShocks(worst, day.shocks(worst));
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
