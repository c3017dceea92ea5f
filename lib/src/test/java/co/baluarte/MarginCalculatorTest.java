package co.baluarte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarginCalculatorTest {
  private static final LocalDate DAY = LocalDate.of(2023, 6, 9);

  private static MarginCalculator calculator;

  @BeforeAll
  static void load(@TempDir Path data) throws IOException {
    Files.writeString(
        data.resolve("prices.csv"),
        """
        date,instrument,close
        2023-06-09,ECOPETROL,3000
        2023-06-09,TESC-2309,100
        2023-05-02,ISA,18000
        """);
    Files.writeString(
        data.resolve("contracts.csv"),
        "instrument,product,expiry\nTESC-2309,tes_short,2023-09-01\n");
    calculator = MarginCalculator.load(data);
  }

  @Test
  void marginsEachSegmentWithNoSparkOnTheClassPath() {
    assertThatThrownBy(() -> Class.forName("org.apache.spark.SparkContext"))
        .isInstanceOf(ClassNotFoundException.class);
    MarginCalculator.Margin margin =
        calculator.margin(DAY, Map.of("ecopetrol", 1000, "TESC-2309", -2));
    // 1,000 shares x 3,000 x 20.3%, and 2 contracts x 2,500,000 x 100 x 1.8%.
    assertThat(margin.equities()).isEqualTo(609_000);
    assertThat(margin.derivatives()).isEqualTo(9_000_000);
    assertThat(margin.warnings()).noneMatch(warning -> warning.contains("Longs and shorts"));
  }

  @Test
  void warnsOfAnOldClose() {
    assertThat(calculator.margin(DAY, Map.of("ISA", 10)).warnings())
        .anyMatch(warning -> warning.contains("ISA") && warning.contains("2023-05-02"));
  }

  @Test
  void anEmptyAccountHasNoMargin() {
    assertThat(calculator.margin(DAY, Map.of()).equities()).isZero();
  }

  @Test
  void refusesWhatItCannotValue() {
    assertThatThrownBy(() -> calculator.margin(DAY, Map.of("ECOPETRL", 1)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("ECOPETRL");
    assertThatThrownBy(() -> calculator.margin(DAY, Map.of("ISA", Double.NaN)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("quantity");
    assertThatThrownBy(() -> calculator.margin(DAY.plusDays(1), Map.of("ISA", 1)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("business day");
  }
}
