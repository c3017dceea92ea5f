package co.baluarte.internal.report.deltas;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.calibration.MemberSensitivity;
import co.baluarte.internal.method.calibration.Sensitivity;
import co.baluarte.internal.method.hedge.HedgeTest;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How each delta hedged out of sample, and how margin and cover 2 depend on the rules. */
record EvidenceSections(Sources sources, YearMonth month, List<Segment> segments, Wording wording) {

  Section tests(List<PairEvidence> pairs) {
    Section section = new Section(wording, "hedge_tests");
    section.note(
        pairs.stream().allMatch(one -> one.tests().isEmpty())
            ? "note.no_hedge_tests"
            : "note.hedge_tests");
    for (Segment segment : segments) {
      ReportTable table = section.table("hedge_tests", segment).onPage(Integer.MAX_VALUE);
      for (PairEvidence one :
          pairs.stream().filter(any -> any.ratio().segment() == segment).toList()) {
        one.test(HedgeTest.Delta.RULE)
            .ifPresent(
                rule -> {
                  List<Optional<HedgeTest>> tests =
                      Arrays.stream(HedgeTest.Delta.values()).map(one::test).toList();
                  table.row(
                      Stream.of(
                              Stream.of(one.pair().name(), rule.days()),
                              tests.stream()
                                  .map(
                                      test ->
                                          Cell.percent(
                                              test.map(HedgeTest::varianceRemoved).orElse(null))),
                              Stream.of(Cell.percent(rule.roundingCost())),
                              tests.stream()
                                  .map(
                                      test ->
                                          Cell.whole(test.map(HedgeTest::breaches).orElse(null))))
                          .flatMap(cells -> cells)
                          .toArray());
                });
      }
    }
    return section;
  }

  /** Each segment's figures, for the house. */
  Section sensitivity() {
    Section section = new Section(wording, "sensitivity").inSummary();
    List<Sensitivity> rows = sources.read(Tables.SENSITIVITY, Partitions.on(month.atDay(1)));
    if (rows.isEmpty()) {
      section.note("note.no_sensitivity");
      return section;
    }
    for (Segment segment : segments) {
      Map<Sensitivity.Change, Sensitivity> byChange = new EnumMap<>(Sensitivity.Change.class);
      rows.stream()
          .filter(row -> row.segment() == segment)
          .forEach(row -> byChange.put(row.change(), row));
      Sensitivity base = byChange.get(Sensitivity.Change.NONE);
      if (base != null) {
        long crisis =
            requireNonNull(byChange.get(Sensitivity.Change.CRISIS_FLUCTUATIONS)).margin()
                - base.margin();
        section.note(
            "note.crisis",
            segment,
            wording.amount(crisis),
            Cell.share(crisis, base.margin()),
            base.date());
        ReportTable table = section.table("sensitivity", segment);
        byChange
            .values()
            .forEach(
                row ->
                    table.row(
                        wording.name("change", row.change().code()),
                        row.margin(),
                        row.change() == base.change()
                            ? Cell.EMPTY
                            : Cell.share(row.margin() - base.margin(), base.margin()),
                        row.cover2(),
                        row.change() == base.change()
                                || row.cover2() == null
                                || base.cover2() == null
                            ? Cell.EMPTY
                            : Cell.share(row.cover2() - base.cover2(), base.cover2())));
      }
    }
    return section;
  }

  /** Each member's margin under each change; in a member's copy, its own. */
  Section members(@Nullable String member) {
    Section section = new Section(wording, "member_sensitivity");
    List<MemberSensitivity> rows =
        sources.read(
            Tables.MEMBER_SENSITIVITY,
            Partitions.on(month.atDay(1)),
            row -> member == null || row.member().equals(member));
    if (rows.isEmpty()) {
      section.note("note.no_sensitivity");
    }
    for (Segment segment : segments) {
      ReportTable table =
          section
              .table("member_sensitivity", segment)
              .onPage(8)
              .moreHeads(
                  Coded.codes(Sensitivity.Change.class).stream()
                      .map(code -> wording.name("change", code))
                      .toList());
      rows.stream()
          .filter(row -> row.segment() == segment)
          .sorted(Comparator.comparing(MemberSensitivity::change))
          .collect(
              Collectors.groupingBy(MemberSensitivity::member, TreeMap::new, Collectors.toList()))
          .values()
          .stream()
          .sorted(Comparator.comparingLong(own -> -own.get(0).margin()))
          .forEach(
              own ->
                  table.row(
                      Stream.concat(
                              Stream.of(own.get(0).member()),
                              own.stream().map(MemberSensitivity::margin))
                          .toArray()));
    }
    return section;
  }
}
