package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.method.hedge.HedgeStatus;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shared folder's cases that once gave a wrong figure with no warning. */
class FaultCasesTest {

  @TempDir Path store;

  private Cli stress(String fault) {
    return Cli.run(
        "stress",
        "--date",
        "2023-06-09",
        "--strict",
        "--data",
        Checkout.shared("cases/faults/" + fault),
        "--store",
        store);
  }

  @ParameterizedTest
  @CsvSource({
    "strike-not-restated,terms_not_restated,CALL",
    "curve-gap,suspect_scenario,'Without such moves cover 2 is 1,52'",
    "event-inverted,event_mismatch,whose factor is 1.25",
    "collateral-account-case,similar_members,'A/Propia, which has no positions, while A/PROPIA'"
  })
  void eachRaisesItsDoubt(String fault, String code, String said) {
    Cli run = stress(fault);

    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(Cli.rows(store, Tables.FINDINGS))
        .anySatisfy(
            row -> {
              assertThat(row.isOpenDoubt() && row.code().equals(code)).isTrue();
              assertThat(row.message()).contains(said);
            });
  }

  @Test
  void optionsOnAFutureHaveBlacksMargins() {
    stress("option-on-future");

    assertThat(Cli.rows(store, Tables.ACCOUNT_RISK))
        .filteredOn(row -> row.member().equals("A"))
        .extracting(AccountRisk::account, AccountRisk::margin)
        .containsExactlyInAnyOrder(tuple("PUT", 171_684_991L), tuple("CALL", 176_853_962L));
  }

  @Test
  void aShareWhoseClosesEndedYearsAgoGetsNoDeltaAndIsADoubt() {
    Cli run =
        Cli.run(
            "deltas",
            "--month",
            "2026-12",
            "--strict",
            "--store",
            store,
            "--prices",
            Checkout.shared("market-data/prices.csv"),
            "--events",
            Checkout.shared("market-data/events.csv"));

    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(Cli.rows(store, Tables.HEDGE_RATIOS))
        .filteredOn(row -> row.hedge().equals("PFBCOLOM") && row.credit() > 0)
        .isNotEmpty()
        .allMatch(row -> row.status() == HedgeStatus.INSUFFICIENT_HISTORY);
    assertThat(Cli.rows(store, Tables.FINDINGS))
        .filteredOn(StoredFinding::isOpenDoubt)
        .extracting(StoredFinding::code, StoredFinding::subject)
        .contains(tuple("stale_window", "PFBCOLOM"));
  }
}
