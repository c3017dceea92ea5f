package co.baluarte.internal.spark;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SparkSupportTest {
  @Test
  void anOlderSparkIsRefusedByName() {
    assertThatThrownBy(() -> SparkSupport.requireVersion("3.5.6-amzn-1"))
        .hasMessageContainingAll("Spark 3.5.6-amzn-1", "4.0 or later");
    assertThatCode(() -> SparkSupport.requireVersion("4.0.0-preview2")).doesNotThrowAnyException();
  }
}
