package co.baluarte.release;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.spark.Baluarte;
import co.baluarte.spark.Input;
import co.baluarte.spark.Results;
import co.baluarte.testing.Installation;
import co.baluarte.testing.KryoSpark;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KryoIT {
  @Test
  void theApiGivesTheCommandsFiguresInASessionSetToKryo(@TempDir Path store) throws Exception {
    Installation.baluarte("stress", "--data", Installation.SAMPLE, "--store", store).ok();
    Results stored = Baluarte.readStore(KryoSpark.SESSION, store.toString());
    Baluarte book =
        Baluarte.on(KryoSpark.SESSION)
            .data(Installation.SAMPLE.toString())
            .input(
                Input.MEMBERS,
                KryoSpark.SESSION
                    .read()
                    .option("header", true)
                    .csv(Installation.SAMPLE.resolve("members.csv").toString()));
    // Two trades that cancel leave every figure as it was.
    Results computed =
        book.withTrade("SIN01", "PROPIA", "USDCOP_FUTURE-2306", 5)
            .withTrade("SIN01", "PROPIA", "USDCOP_FUTURE-2306", -5)
            .stress(LocalDate.of(2023, 6, 9));
    for (String table :
        List.of(
            "account_risk",
            "member_risk",
            "worst_cover",
            "account_collateral",
            "collateral_cover")) {
      assertThat(computed.table(table).collectAsList())
          .as(table)
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(stored.table(table).drop("run_id").collectAsList());
    }
    assertThat(computed.table("cover").count()).isEqualTo(stored.table("cover").count());
    assertThat(book.hedgeRatios(YearMonth.of(2023, 6)).table("margin_impact").count()).isPositive();
  }
}
