package co.baluarte.internal.report;

import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.Concentration;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * A day's large positions, collateral and calls, account by account. Every count and total is of
 * the rows of {@code members} alone.
 */
public record AccountLists(
    Sources sources, Wording wording, LocalDate date, Predicate<String> members) {
  public static final int ON_PAGE = 10;

  public Section largePositions() {
    Section section = new Section(wording, "large");
    Comparator<LargePosition> ties =
        Comparator.comparing(LargePosition::member)
            .thenComparing(LargePosition::account)
            .thenComparing(LargePosition::subject);
    Largest<LargePosition> large = new Largest<>(row -> Math.round(1e6 * volumes(row)), ties);
    sources.forEach(Tables.LARGE_POSITIONS, day(), row -> members.test(row.member()), large::add);
    section.note("note.large", large.count());
    ReportTable table = section.table("large").onPage(ON_PAGE);
    for (LargePosition row : large.rows()) {
      table.row(
          row.member(),
          row.account(),
          wording.names(row.subject()),
          Math.round(row.netPosition()),
          Math.round(row.dailyVolume()),
          Cell.of(Format.WHOLE_PERCENT, row.dailyVolume() > 0 ? volumes(row) : null),
          row.daysToClose(),
          Cell.of(Format.WHOLE_PERCENT, row.uplift()));
    }
    large.noteIfCut(section, Segment.DERIVATIVES);
    addConcentration(section);
    return section;
  }

  /** The accounts that are {@code listed}, the largest shortfall first. */
  public Largest<AccountCollateral> collateral(
      Segment segment, Predicate<AccountCollateral> listed) {
    Comparator<AccountCollateral> ties =
        Comparator.comparing(AccountCollateral::member).thenComparing(AccountCollateral::account);
    Largest<AccountCollateral> accounts = new Largest<>(AccountCollateral::shortfall, ties);
    sources.forEach(
        Tables.ACCOUNT_COLLATERAL,
        day(),
        row -> row.segment() == segment && members.test(row.member()) && listed.test(row),
        accounts::add);
    return accounts;
  }

  public Largest<MarginCall> addCalls(Section section, Segment segment) {
    Comparator<MarginCall> ties =
        Comparator.comparing(MarginCall::member).thenComparing(MarginCall::account);
    Largest<MarginCall> calls = new Largest<>(MarginCall::amount, ties);
    sources.forEach(
        Tables.MARGIN_CALLS,
        day(),
        row -> row.segment() == segment && members.test(row.member()),
        calls::add);
    ReportTable table = section.table("calls", segment).onPage(ON_PAGE);
    calls.rows().forEach(row -> table.row(row.member(), row.account(), row.amount()));
    calls.noteIfCut(section, segment);
    return calls;
  }

  private void addConcentration(Section section) {
    List<Concentration> rows =
        sources.read(Tables.CONCENTRATION, day(), row -> members.test(row.member()));
    rows.sort(Concentration.SLOWEST_FIRST);
    ReportTable table = section.table("concentration").onPage(ON_PAGE);
    for (Concentration row : rows) {
      Long volume = row.dailyVolume() == null ? null : Math.round(row.dailyVolume());
      table.row(
          row.member(),
          wording.ticker(row.share()),
          Math.round(row.netPosition()),
          volume,
          Cell.decimal(row.daysOfVolume()));
    }
  }

  private Partitions day() {
    return Partitions.on(date);
  }

  private static double volumes(LargePosition row) {
    return Math.abs(row.netPosition()) / row.dailyVolume();
  }
}
