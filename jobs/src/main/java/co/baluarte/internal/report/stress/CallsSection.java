package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.fund.StressCall;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Whom to call for an individual guarantee, and which fund the verdicts rest on. */
record CallsSection(StressDay day) {

  private static final int NAMED_ON_CARD = 3;

  Section build() {
    Section section = day.section("stress_calls").inSummary();
    List<FundTest> tests =
        day.segments().stream().flatMap(segment -> day.test(segment, day.date()).stream()).toList();
    tests.stream()
        .filter(test -> !test.paidIn())
        .forEach(test -> section.note("note.computed_fund", test.segment()));
    if (day.read(Tables.RESOURCES, row -> row.kind() == ResourceKind.HOUSE_CAPITAL).isEmpty()) {
      section.note("note.capital_twice");
    }

    List<StressCall> calls = day.sources().verdicts().calls(day.date());
    if (calls.isEmpty() && !tests.isEmpty()) {
      section.note(knowsGroups() ? "note.no_stress_calls" : "note.groups_unknown");
    }
    ReportTable table = section.table("stress_calls").onPage(10);
    calls.forEach(
        call ->
            table.row(
                call.segment(),
                call.memberGroup(),
                call.worstLoss(),
                call.required(),
                call.held(),
                Cell.whole(call.call()).flaggedIf(call.call() > 0)));
    return section;
  }

  /** A segment's calls, in a sentence. */
  String toDo(Segment segment) {
    Wording wording = day.wording();
    List<StressCall> due =
        day.sources().verdicts().calls(day.date()).stream()
            .filter(call -> call.segment() == segment && call.call() > 0)
            .toList();
    if (due.isEmpty()) {
      return wording.say(knowsGroups() ? "note.no_call" : "note.groups_unknown");
    }

    List<String> named =
        due.stream()
            .limit(NAMED_ON_CARD)
            .map(
                call ->
                    wording.say("note.call_one", call.memberGroup(), wording.amount(call.call())))
            .collect(Collectors.toCollection(ArrayList::new));
    if (due.size() > NAMED_ON_CARD) {
      named.add(wording.say("note.call_more", due.size() - NAMED_ON_CARD));
    }
    return wording.say("note.call", String.join("; ", named));
  }

  private boolean knowsGroups() {
    return day.sources()
        .writerOf(Tables.MEMBER_RISK, Partitions.on(day.date()))
        .orElseThrow()
        .row()
        .versionOf(Tables.GROUP_RISK)
        .isPresent();
  }
}
