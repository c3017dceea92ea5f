package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.liquidity.Liquidity;
import co.baluarte.internal.method.stress.WrongWay;
import co.baluarte.internal.report.chart.BarChart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Whether the house could pay after two defaults, and what the defaulters' own shares could add.
 */
record LiquiditySection(StressDay day, List<Liquidity> rows) {

  LiquiditySection(StressDay day) {
    this(
        day,
        day.read(Tables.LIQUIDITY, row -> true).stream()
            .filter(row -> day.decides(row.scenarioSet()))
            .toList());
  }

  /** Empty for a day of an earlier release. */
  Optional<Verdict> card() {
    return Liquidity.worst(rows)
        .map(this::card)
        .map(verdict -> day.isProvisional() ? verdict.provisional(day.wording()) : verdict);
  }

  private Verdict card(Liquidity worst) {
    Wording wording = day.wording();
    List<Verdict.Fact> facts =
        new ArrayList<>(List.of(wording.fact("need", wording.pesos(worst.need()), worst.day())));
    if (worst.linesLost() > 0) {
      facts.add(wording.fact("lines_lost", wording.pesos(worst.linesLost())));
    }
    Optional.ofNullable(worst.resources())
        .ifPresent(liquid -> facts.add(wording.fact("liquid", wording.pesos(liquid))));
    facts.add(wording.fact("groups", groups(worst)));

    Long headroom = worst.headroom();
    if (headroom == null) {
      return new Verdict(
          null,
          Verdict.Tone.OPEN,
          wording.say("answer.no_liquid", wording.amount(worst.need())),
          facts,
          List.of(new Notice(Notice.Level.NOTE, wording.say("note.no_liquid"), "")));
    }
    String amount = wording.amount(Math.abs(headroom));
    return headroom >= 0
        ? new Verdict(
            null, Verdict.Tone.GOOD, wording.say("answer.liquid", amount), facts, List.of())
        : new Verdict(
            null,
            Verdict.Tone.BAD,
            wording.say("answer.illiquid", amount),
            facts,
            List.of(
                new Notice(
                    Notice.Level.NOTE,
                    wording.say("note.raise_liquid", amount, groups(worst)),
                    "")));
  }

  Section build() {
    Wording wording = day.wording();
    Section section = day.section("liquidity");
    List<Liquidity> days =
        rows.stream()
            .collect(Collectors.groupingBy(Liquidity::day, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .flatMap(sets -> Liquidity.worst(sets).stream())
            .toList();

    ReportTable table = section.table("liquidity");
    BarChart chart = new BarChart(wording.say("chart.liquidity"));
    for (Liquidity row : days) {
      Long headroom = row.headroom();
      boolean isShort = headroom != null && headroom < 0;
      table.row(
          row.day(),
          day.set(row.scenarioSet()),
          scenario(row),
          groups(row),
          row.need(),
          row.linesLost(),
          headroom == null ? Cell.EMPTY : Cell.signed(headroom).flaggedIf(isShort));
      chart.bar(
          wording.say("legend.day", row.day()),
          0,
          row.strain(),
          isShort ? "alarm" : "main",
          wording.millions(row.strain()));
    }
    days.stream()
        .limit(1)
        .flatMap(row -> Stream.ofNullable(row.resources()))
        .forEach(
            liquid ->
                chart.bar(
                    wording.say("legend.liquid"), 0, liquid, "second", wording.millions(liquid)));
    if (!days.isEmpty()) {
      section.add(chart.draw());
    }

    addWrongWay(section);
    return section;
  }

  private void addWrongWay(Section section) {
    List<WrongWay> wrong = day.read(Tables.WRONG_WAY, row -> true);
    if (wrong.isEmpty()) {
      section.note("note.no_issues");
    }

    ReportTable table = section.table("wrong_way");
    wrong.sort(Comparator.comparing(WrongWay::segment).thenComparing(WrongWay::scenarioSet));
    for (WrongWay row : wrong) {
      boolean above =
          day.decides(row.scenarioSet())
              && day.test(row.segment(), day.date())
                  .filter(test -> row.cover2() > test.fund())
                  .isPresent();
      long usual =
          day.read(
                  Tables.WORST_COVER,
                  any ->
                      any.segment() == row.segment() && any.scenarioSet().equals(row.scenarioSet()))
              .get(0)
              .cover2();
      table.row(
          row.segment(),
          day.set(row.scenarioSet()),
          day.groups(row.firstGroup(), row.firstLoss(), row.secondGroup(), row.secondLoss()),
          Cell.whole(row.cover2()).flaggedIf(above),
          usual);
    }
  }

  private String scenario(Liquidity row) {
    return day.scenarioNames().describe(row.scenarioSet(), row.scenario(), null);
  }

  private static String groups(Liquidity row) {
    return row.firstGroup() + (row.secondGroup() == null ? "" : " + " + row.secondGroup());
  }
}
