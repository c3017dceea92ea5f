package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.compare.ReconciledMargin;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.record.Tables;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Baluarte's margins beside those that the house charged: by member, and then by account. */
record ReconciliationSection(StressDay day) {

  private static final int ON_PAGE = 6;
  private static final int ACCOUNTS_IN_WORKBOOK = 1000;

  private static final Comparator<ReconciledMargin> LARGEST_FIRST =
      Comparator.comparingLong((ReconciledMargin row) -> -Math.abs(row.difference()))
          .thenComparing(ReconciledMargin::segment)
          .thenComparing(ReconciledMargin::member)
          .thenComparing(ReconciledMargin::account);

  /** Empty if no margin was charged on the day. */
  Optional<Section> build() {
    List<ReconciledMargin> accounts = day.read(Tables.MARGIN_RECONCILIATION, row -> true);
    if (accounts.isEmpty()) {
      return Optional.empty();
    }

    Section section = day.section("reconciliation");
    ReportTable members = section.table("reconciled_members").onPage(ON_PAGE);
    accounts.stream()
        .collect(
            Collectors.toMap(
                row -> List.of(row.segment(), row.member()),
                row -> row,
                ReconciliationSection::sum))
        .values()
        .stream()
        .sorted(LARGEST_FIRST)
        .forEach(
            row -> {
              long charged = row.margin() - row.difference();
              members.row(
                  row.segment(),
                  row.member(),
                  row.margin(),
                  charged,
                  Cell.signed(row.difference()),
                  Cell.share(row.difference(), charged));
            });

    ReportTable largest = section.table("reconciled_accounts").onPage(ON_PAGE);
    accounts.stream()
        .filter(row -> row.difference() != 0)
        .sorted(LARGEST_FIRST)
        .limit(ACCOUNTS_IN_WORKBOOK)
        .forEach(
            row ->
                largest.row(
                    row.segment(),
                    row.member(),
                    row.account(),
                    row.margin(),
                    row.charged(),
                    Cell.signed(row.difference())));
    return Optional.of(section);
  }

  private static ReconciledMargin sum(ReconciledMargin a, ReconciledMargin b) {
    return new ReconciledMargin(
        a.date(),
        a.segment(),
        a.member(),
        "",
        a.margin() + b.margin(),
        null,
        a.difference() + b.difference());
  }
}
