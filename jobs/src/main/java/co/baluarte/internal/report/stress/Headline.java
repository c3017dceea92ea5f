package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.fund.ShortDays;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.method.stress.WrongWay;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The first screen of the stress pack: is the fund enough, by how much, and what decides it. */
record Headline(StressDay day, Segment segment) {
  Verdict verdict() {
    Verdict verdict = answer();
    List<Notice> notices =
        Stream.concat(editionAge().stream(), verdict.notices().stream()).toList();
    return new Verdict(segment, verdict.tone(), verdict.answer(), verdict.facts(), notices);
  }

  /** A note if the segment's rules were over a year old on the day. */
  private Optional<Notice> editionAge() {
    return day.sources().findings().stream()
        .filter(
            row ->
                row.isAmong(List.of(EditionId.OldEdition.class)) && row.date().equals(day.date()))
        .flatMap(row -> printedOn(row).stream())
        .findFirst()
        .map(
            printed ->
                day.wording()
                    .say(
                        "note.old_edition", printed, ChronoUnit.YEARS.between(printed, day.date())))
        .map(text -> new Notice(Notice.Level.NOTE, text, ""));
  }

  /** An edition that is based on an older bulletin has that one's date among its arguments. */
  private Optional<LocalDate> printedOn(StoredFinding age) {
    String part = RulebookPart.of(segment).code() + "/";
    return Optional.of(age.subject())
        .filter(edition -> edition.startsWith(part))
        .map(
            edition ->
                age.argumentsByName()
                    .map(arguments -> arguments.get("printed"))
                    .map(String::valueOf)
                    .orElse(edition.substring(part.length())))
        .map(LocalDate::parse);
  }

  private Verdict answer() {
    Wording wording = day.wording();
    WorstCover worst = day.worst(segment).orElse(null);
    if (worst == null) {

      return open(
          wording.say("answer.no_scenarios"),
          List.of(),
          wording.say("missing.scenarios"),
          day.stressCommand());
    }
    FundTest test = day.test(segment, day.date()).orElse(null);
    if (test == null) {
      String sentence =
          day.fund(segment)
              .filter(next -> next.size() != null)
              .map(next -> wording.say("missing.own_fund", next.month(), day.month()))
              .orElse(wording.say("missing.fund", day.month()));
      String answer = wording.say("answer.no_fund", day.month());
      return open(answer, facts(worst), sentence, MonthFund.command(day.month()));
    }
    boolean stale =
        !test.paidIn() && day.fund(segment, day.month()).filter(MonthFund::stale).isPresent();
    boolean provisional = day.isProvisional();
    String answer =
        wording.say(
            (test.isShort() ? "answer.short" : "answer.enough")
                + (provisional ? "_provisional" : ""),
            wording.amount(Math.abs(test.headroom())));
    Verdict.Tone tone =
        switch (test.verdict()) {
          case SHORT -> Verdict.Tone.BAD;
          case ONE_GROUP_ALERT, TWO_GROUPS_ALERT -> Verdict.Tone.ALERT;
          case ENOUGH -> stale || provisional ? Verdict.Tone.OPEN : Verdict.Tone.GOOD;
        };
    String qualified = stale ? wording.say("answer.stale", answer) : answer;
    return new Verdict(segment, tone, qualified, facts(worst), reasons(test));
  }

  /** A card that is not green ends with what to do. */
  private List<Notice> reasons(FundTest test) {
    Wording wording = day.wording();
    Cell threshold = Cell.of(Format.WHOLE_PERCENT, test.alertThreshold());
    List<Notice> reasons =
        new ArrayList<>(
            switch (test.verdict()) {
              case ENOUGH -> List.<Notice>of();
              case ONE_GROUP_ALERT ->
                  note(
                      wording.say(
                          "note.alert_one", threshold, Cell.share(test.cover1(), test.fund())));
              case TWO_GROUPS_ALERT -> note(wording.say("note.alert_two", threshold));
              case SHORT -> List.of(new Shortfall(day, segment).notice());
            });
    reasons.addAll(shortDays());
    day
        .read(Tables.WRONG_WAY, row -> row.segment() == segment && day.decides(row.scenarioSet()))
        .stream()
        .mapToLong(WrongWay::cover2)
        .filter(cover2 -> cover2 > Math.max(test.fund(), test.cover2()))
        .max()
        .ifPresent(
            cover2 -> reasons.addAll(note(wording.say("note.wrong_way", wording.amount(cover2)))));
    if (test.verdict() != FundTest.Result.ENOUGH) {
      reasons.addAll(note(new CallsSection(day).toDo(segment)));
    }
    return reasons;
  }

  /** None if the fund was never short in the last three months. */
  private List<Notice> shortDays() {
    List<FundTest> tests = day.sources().verdicts().fundTestsOfYear(day.date(), segment);
    ShortDays month = ShortDays.ofMonth(tests, day.date());
    ShortDays quarter = ShortDays.ofQuarter(tests, day.date());
    return quarter.count() == 0
        ? List.of()
        : note(
            day.wording()
                .say(
                    "note.short_days",
                    month.count(),
                    month.tested(),
                    quarter.count(),
                    quarter.tested()));
  }

  private static List<Notice> note(String text) {
    return List.of(new Notice(Notice.Level.NOTE, text, ""));
  }

  private Verdict open(String answer, List<Verdict.Fact> facts, String missing, String command) {
    Notice notice = new Notice(Notice.Level.MISSING, missing, command);
    Verdict verdict = new Verdict(segment, Verdict.Tone.OPEN, answer, facts, List.of(notice));
    return day.isProvisional() ? verdict.provisional(day.wording()) : verdict;
  }

  private List<Verdict.Fact> facts(WorstCover worst) {
    Wording wording = day.wording();
    List<Verdict.Fact> facts = new ArrayList<>();
    FundTest test = day.test(segment, day.date()).orElse(null);
    if (test == null) {
      day.fund(segment)
          .ifPresent(
              next ->
                  Optional.ofNullable(next.size())
                      .ifPresent(
                          size ->
                              facts.add(
                                  wording.fact("next_fund", wording.pesos(size), next.month()))));
    } else {
      facts.add(
          wording.fact(
              test.paidIn() ? "paid_in" : "fund", wording.pesos(test.fund()), day.month()));
    }
    facts.add(wording.fact("cover2", wording.pesos(worst.cover2())));
    if (test != null) {
      if (test.cover2AfterGuarantees() != test.cover2()) {
        facts.add(wording.fact("guaranteed", wording.pesos(test.cover2AfterGuarantees())));
      }
      facts.add(
          wording.fact(
              "used", wording.show(Cell.share(test.cover2AfterGuarantees(), test.fund()))));
      if (test.houseCapital() > 0) {
        facts.add(wording.fact("capital", wording.pesos(test.houseCapital())));
      }
    }

    List<String> groups = worst.defaulters();
    for (int place = 0; place < groups.size(); place++) {
      String loss = wording.pesos(place == 0 ? worst.firstLoss() : worst.secondLoss());
      facts.add(wording.fact("group" + (place + 1), groups.get(place) + " · " + loss));
    }
    String scenario = day.scenarioNames().withShocks(worst, day.shocks(worst));
    facts.add(wording.fact("scenario", scenario));
    return facts;
  }
}
