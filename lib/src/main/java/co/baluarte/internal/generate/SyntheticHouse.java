package co.baluarte.internal.generate;

import co.baluarte.internal.block.InMemoryBook;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.ResourceRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Invents what a house has on record for a synthetic book. */
public final class SyntheticHouse {

  private SyntheticHouse() {}

  /**
   * The margins of a book's last day, each within 2% of Baluarte's. Empty if that day cannot be
   * margined.
   */
  public static List<ChargedRow> charged(InMemoryBook book, long seed) {
    LocalDate date = book.outline().heldByDate().lastKey();
    Diagnosis diagnosis = new Diagnosis();
    List<MarginModel> models =
        new ModelPlanner(book.outline())
            .plan(Valuation.on(date, null, DeltaSource.PUBLISHED), diagnosis);
    DayAccounts accounts = book.accounts(date, diagnosis);

    SplittableRandom random = new SplittableRandom(seed);
    List<ChargedRow> rows = new ArrayList<>();
    for (MarginModel model : diagnosis.hasProblems() ? List.<MarginModel>of() : models) {
      new AccountMargins(model, accounts)
          .forEach(
              account ->
                  rows.add(
                      new ChargedRow(
                          date,
                          account.id().member(),
                          account.id().account(),
                          model.segment(),
                          Math.round(account.margin() * random.nextDouble(0.98, 1.02)),
                          Origin.NOWHERE)));
    }
    return rows;
  }

  /** Cash and credit lines in proportion to the margins. The fund is left to be computed. */
  public static List<ResourceRow> resources(LocalDate from, List<ChargedRow> charged) {
    long tenth = charged.stream().mapToLong(ChargedRow::margin).sum() / 10_000_000 * 1_000_000;
    return List.of(
        new ResourceRow(from, ResourceKind.CASH, null, "", 3 * tenth, Origin.NOWHERE),
        new ResourceRow(
            from, ResourceKind.CREDIT_LINE, null, "SIN-BANCO", tenth / 10, Origin.NOWHERE),
        new ResourceRow(
            from,
            ResourceKind.CREDIT_LINE,
            null,
            SyntheticMembers.code(0),
            tenth / 2,
            Origin.NOWHERE));
  }
}
