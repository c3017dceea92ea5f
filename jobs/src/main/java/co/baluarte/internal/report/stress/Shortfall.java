package co.baluarte.internal.report.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.check.basis.Difference;
import co.baluarte.internal.method.compare.CoverChange;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Since when cover 2 has been above each business day's own fund, and what began it. */
record Shortfall(StressDay day, Segment segment) {

  private static final String RULEBOOK = "cause.rulebook";

  /** For a day that is short. */
  Notice notice() {
    List<LocalDate> days =
        Stream.iterate(
                day.date(),
                date ->
                    day.year(segment).containsKey(date)
                        && day.test(segment, date).filter(FundTest::isShort).isPresent(),
                date -> day.calendar().shift(date, -1))
            .toList();
    LocalDate first = days.get(days.size() - 1);
    LocalDate before = day.calendar().shift(first, -1);
    boolean wasEnough =
        day.year(segment).containsKey(before) && day.test(segment, before).isPresent();
    String text =
        wasEnough
            ? day.wording().say("note.short_since", first, days.size(), cause(before, first))
            : day.wording().say("note.short_at_least", first, days.size());
    return new Notice(Notice.Level.NOTE, text, "");
  }

  /** Empty if nothing stored tells. */
  private String cause(LocalDate before, LocalDate first) {
    Wording wording = day.wording();
    long earlierFund = day.test(segment, before).orElseThrow().fund();
    if (day.test(segment, first).orElseThrow().cover2AfterGuarantees() <= earlierFund) {
      return wording.say("cause.fund");
    }
    Optional<CoverChange> change =
        day.sources().peek(Tables.COVER_CHANGE, Partitions.on(first, before.toString())).stream()
            .filter(
                row -> row.segment() == segment && row.scenarioSet().equals(CoverChange.ALL_SETS))
            .findFirst();
    Optional<String> largest =
        change.filter(row -> explains(row, before, first)).map(Shortfall::largestEffect);
    List<Difference> settings =
        day.sources().settingsOf(before).changesTo(day.sources().settingsOf(first));
    if (largest.isEmpty() && !settings.isEmpty()) {
      return wording.say(
          "cause.setting",
          settings.stream()
              .map(one -> wording.say("cause.values", one.subject(), one.then(), one.now()))
              .collect(Collectors.joining(", ")));
    }
    LocalDate edition = day.editionChanges(segment).get(first);
    if (edition != null && largest.orElse(RULEBOOK).equals(RULEBOOK)) {
      return wording.say("cause.edition", edition);
    }
    return largest.map(wording::say).orElse("");
  }

  /**
   * The three effects are all computed under one run's settings and editions. They tell the cause
   * only if the largest of them is above the part of the stored change that they leave out.
   */
  private boolean explains(CoverChange row, LocalDate before, LocalDate first) {
    long stored = cover2(first) - cover2(before);
    long leftOut = stored - (row.cover2After() - row.cover2Before());
    return Math.max(row.positionsEffect(), Math.max(row.pricesEffect(), row.rulebookEffect()))
        > Math.max(0, leftOut);
  }

  private long cover2(LocalDate date) {
    return requireNonNull(day.year(segment).get(date)).get(0).cover2();
  }

  private static String largestEffect(CoverChange row) {
    if (row.positionsEffect() >= Math.max(row.pricesEffect(), row.rulebookEffect())) {
      return "cause.positions";
    }
    return row.pricesEffect() >= row.rulebookEffect() ? "cause.prices" : RULEBOOK;
  }
}
