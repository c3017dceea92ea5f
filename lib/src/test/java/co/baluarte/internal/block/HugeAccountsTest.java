package co.baluarte.internal.block;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HugeAccountsTest {
  private static final LocalDate DAY = LocalDate.of(2022, 8, 31);
  private static final AccountId OMNIBUS = new AccountId("M1", "OMNIBUS");
  private static final int TURNS = HugeAccounts.MOST_ROWS;

  private final List<PositionRow> rows = new ArrayList<>();

  @Test
  void wholeQuantitiesAddUpByHoldingAndPriceHoweverTheRowsAreSplit() {
    for (int turn = 0; turn < TURNS; turn++) {
      add("OMNIBUS", AccountType.CLIENT, "ISA", 3, Double.NaN);
      add("OMNIBUS", AccountType.CLIENT, "ISA", turn % 2 == 0 ? 5 : -5, 18_000);
      add("C" + turn % 100, AccountType.CLIENT, "GEB", 1, Double.NaN);
      add("OMNIBUS", AccountType.CLIENT, "GEB", -2, 2_100);
    }
    add("OMNIBUS", AccountType.CLIENT, "GEB", 0.5, Double.NaN);
    add("OMNIBUS", AccountType.CLIENT, "GEB", 0.25, Double.NaN);

    // With tasks of 190,000 rows, the first nets its own and the second has too few to.
    for (int taskRows : List.of(10_000, 190_000, rows.size())) {
      for (int buckets : List.of(1, 3)) {
        Diagnosis diagnosis = new Diagnosis();
        Accounts accounts = gathered(taskRows, buckets, OMNIBUS, diagnosis);
        assertThat(rowsOf(accounts, OMNIBUS))
            .containsExactlyInAnyOrder(
                "ISA " + 3.0 * TURNS + " at NaN",
                "ISA 0.0 at 18000.0",
                "GEB " + -2.0 * TURNS + " at 2100.0",
                "GEB 0.5 at NaN",
                "GEB 0.25 at NaN");
        assertThat(diagnosis.hasProblems()).isFalse();
        AccountId small = new AccountId("M1", "C7");
        assertThat(rowsOf(gathered(taskRows, buckets, small, diagnosis), small))
            .hasSize(TURNS / 100)
            .containsOnly("GEB 1.0 at NaN");
      }
    }
  }

  @Test
  void anAccountAtTheLimitKeepsItsRows() {
    for (int turn = 0; turn < HugeAccounts.MOST_ROWS; turn++) {
      add("OMNIBUS", AccountType.CLIENT, "ISA", 1, Double.NaN);
    }
    assertThat(rowsOf(gathered(10_000, 3, OMNIBUS, new Diagnosis()), OMNIBUS))
        .hasSize(HugeAccounts.MOST_ROWS);
  }

  @Test
  void aHugeAccountOfTwoTypesIsStillRefused() {
    for (int turn = 0; turn < 2 * TURNS; turn++) {
      add("OMNIBUS", turn == 70_000 ? AccountType.HOUSE : AccountType.CLIENT, "ISA", 1, Double.NaN);
    }
    Diagnosis diagnosis = new Diagnosis();
    Accounts accounts = gathered(rows.size(), 3, OMNIBUS, diagnosis);
    assertThat(accounts.origin(accounts.find(OMNIBUS)).line()).isEqualTo(2);
    assertThat(diagnosis.problems())
        .singleElement()
        .satisfies(problem -> assertThat(problem.line()).isEqualTo(70_002));
  }

  private void add(
      String account, AccountType type, String instrument, double quantity, double price) {
    rows.add(
        new PositionRow(
            DAY,
            "M1",
            account,
            instrument,
            quantity,
            type,
            Market.CASH,
            price,
            null,
            new Origin("positions.csv", rows.size() + 2)));
  }

  /** The bucket that has an account. */
  private Accounts gathered(int taskRows, int buckets, AccountId id, Diagnosis diagnosis) {
    List<PositionBlock> arrived = new ArrayList<>();
    for (int from = 0; from < rows.size(); from += taskRows) {
      BlockBuilder task = new BlockBuilder();
      rows.subList(from, Math.min(rows.size(), from + taskRows)).forEach(task);
      task.finish()
          .forEach(
              block ->
                  arrived.addAll(
                      block.split(buckets).get(AccountHash.bucket(AccountHash.of(id), buckets))));
    }
    return new GatheredAccounts(arrived, diagnosis);
  }

  private static List<String> rowsOf(Accounts accounts, AccountId id) {
    int account = accounts.find(id);
    return IntStream.range(accounts.firstRow(account), accounts.firstRow(account + 1))
        .mapToObj(
            row ->
                accounts.holdings().get(accounts.holding(row)).instrument()
                    + " "
                    + accounts.quantity(row)
                    + " at "
                    + accounts.tradePrice(row))
        .toList();
  }
}
