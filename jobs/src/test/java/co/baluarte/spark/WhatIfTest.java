package co.baluarte.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.testing.SharedSpark;
import java.time.LocalDate;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A book small enough for arithmetic by hand, given as DataFrames. */
class WhatIfTest {
  private static final LocalDate DAY = LocalDate.of(2023, 6, 9);
  private static final SparkSession SPARK = SharedSpark.session();

  private static final Baluarte BOOK =
      Baluarte.on(SPARK)
          .input(
              Input.PRICES,
              frame(
                  "date STRING, instrument STRING, close DOUBLE",
                  RowFactory.create("2023-06-08", "ECOPETROL", 3000.0),
                  RowFactory.create("2023-06-09", "ECOPETROL", 3000.0)))
          .input(
              Input.POSITIONS,
              frame(
                  "fecha DATE, member STRING, account STRING, instrument STRING, quantity INT,"
                      + " account_type STRING, market STRING",
                  RowFactory.create(DAY, "A", "own", "ECOPETROL", 1000, "house", "cash"),
                  RowFactory.create(DAY, "B", "own", "ECOPETROL", -1000, "house", "repo")));

  private static Dataset<Row> frame(String columns, Row... rows) {
    return SPARK.createDataFrame(List.of(rows), StructType.fromDDL(columns));
  }

  private static Row account(Results results, String member) {
    return results.table("account_risk").where("member = '" + member + "'").first();
  }

  private static long figure(Results results, String member, String column) {
    return account(results, member).<Long>getAs(column);
  }

  @Test
  void marginAndStressFollowTheEdition() {
    Results results = BOOK.margin(DAY);
    // 3,000,000 pesos at a fluctuation of 20.3% and a stress of 38%.
    assertThat(figure(results, "A", "margin")).isEqualTo(609_000);
    assertThat(figure(results, "A", "uncovered_loss")).isEqualTo(1_140_000 - 609_000);
  }

  @Test
  void aChangedParameterMovesItsGroupAloneAndIsNoted() {
    Results results =
        BOOK.withFluctuation("cash:ECOPETROL", 0.9)
            .withFluctuation("cash:ECOPETROL", 0.25)
            .withStress("cash:ECOPETROL", 0.5)
            .margin(DAY);
    assertThat(figure(results, "A", "margin")).isEqualTo(750_000);
    assertThat(figure(results, "A", "uncovered_loss")).isEqualTo(1_500_000 - 750_000);
    assertThat(figure(results, "B", "uncovered_loss")).isEqualTo(1_140_000 - 609_000);
    assertThat(results.findings().where("code like 'what_if%'").count()).isEqualTo(2);
    assertThat(figure(BOOK.margin(DAY), "A", "margin"))
        .as("the book is as it was")
        .isEqualTo(609_000);
  }

  @Test
  void aChangedCreditScalesTheOffset() {
    Baluarte hedged = BOOK.withTrade("B", "own", "ECOPETROL", 1000, "ttv");
    // The repo's 609,000 and the loan's 3,000,000 x 12.19% = 365,700 offset in full; at 50%, by
    // half.
    assertThat(figure(hedged.margin(DAY), "B", "margin")).isZero();
    assertThat(
            figure(
                hedged.withCredit("ttv:ECOPETROL", "repo:ECOPETROL", 0.5).margin(DAY),
                "B",
                "margin"))
        .isEqualTo((609_000 + 365_700) / 2);
  }

  @Test
  void aTradeKeepsItsAccountsTypeAndANewAccountIsWarnedOf() {
    Results results =
        BOOK.withTrade("A", "own", "ecopetrol", 1000)
            .withTrade("C", "new", "ECOPETROL", -1000)
            .margin(DAY);
    assertThat(figure(results, "A", "margin")).isEqualTo(2 * 609_000);
    assertThat(account(results, "A").<String>getAs("account_type")).isEqualTo("house");
    assertThat(account(results, "C").<String>getAs("account_type")).isEqualTo("client");
    assertThat(results.warnings())
        .filteredOn(warning -> warning.contains("no account"))
        .singleElement()
        .asString()
        .contains("C/new");
    assertThat(results.toString()).contains("C/new");
  }

  @Test
  void aShockMakesACustomScenario() {
    Row cover =
        BOOK.withShock("oil", "ECOPETROL", -0.6)
            .stress(DAY)
            .table("cover")
            .where("scenario_set = 'custom'")
            .first();
    assertThat(cover.<String>getAs("scenario")).isEqualTo("oil");
    assertThat(cover.<Long>getAs("cover2")).isEqualTo(1_800_000 - 609_000);
  }

  @Test
  void mistakesAreRefusedByName() {
    assertThatThrownBy(() -> BOOK.withFluctuation("cash:ECOPETROL", 25))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("0.25 for 25%");
    assertThatThrownBy(() -> BOOK.withFluctuation("cash:ECOPETRL", 0.25).margin(DAY))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("cash:ECOPETROL");
    assertThatThrownBy(() -> BOOK.withCredit("cash:ISA", "cash:ECOPETROL", 0.5).margin(DAY))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("offsets.csv");
    assertThatThrownBy(() -> BOOK.withTrade("A", "own", "NOSUCH", 1).margin(DAY))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("what-if trades, line 1");
    assertThatThrownBy(() -> BOOK.margin(DAY).table("cover"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("account_risk");
  }

  @Test
  void aFaultInADataFrameNamesItsRowWhateverItsPartition() {
    Dataset<Row> positions =
        SPARK
            .range(0, 9, 1, 3)
            .selectExpr(
                "'2023-06-09' date",
                "'A' member",
                "id account",
                "'ECOPETROL' instrument",
                "if(id = 7, 'many', '1') quantity");
    assertThatThrownBy(() -> BOOK.input(Input.POSITIONS, positions).margin(DAY))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("positions DataFrame, line 8, column quantity, value \"many\"");
    assertThatThrownBy(
            () -> BOOK.input(Input.POSITIONS, positions.drop("quantity").limit(0)).margin(DAY))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("quantity");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void datesSurviveTheSessionsSettings(boolean java8Dates) {
    SparkSession own = SPARK.newSession();
    own.conf().set("spark.sql.datetime.java8API.enabled", java8Dates);
    own.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    Results results =
        Baluarte.on(own)
            .input(
                Input.PRICES,
                own.sql("select date'2023-06-09' date, 'ECOPETROL' instrument, 3000.00 close"))
            .input(
                Input.POSITIONS,
                own.sql(
                    "select timestamp'2023-06-09 01:30:00' date, 'A' member, '1' account,"
                        + " 'ECOPETROL' instrument, 1000 quantity"))
            .margin(DAY);
    for (String table : List.of("account_risk", "member_risk")) {
      assertThat(results.table(table).select("date", "margin").first().mkString(" "))
          .isEqualTo("2023-06-09 609000");
    }
  }
}
