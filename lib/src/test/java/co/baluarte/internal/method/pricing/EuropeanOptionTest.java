package co.baluarte.internal.method.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.model.OptionRight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EuropeanOptionTest {
  /**
   * Haug's Black-Scholes, Merton, Black-76 and Garman-Kohlhagen examples, to their four decimals.
   */
  @ParameterizedTest
  @CsvSource({
    "CALL,60,65,0.08,0,0.25,0.30,2.1334",
    "PUT,100,95,0.10,0.05,0.5,0.20,2.4648",
    "CALL,19,19,0.10,0.10,0.75,0.28,1.7011",
    "PUT,19,19,0.10,0.10,0.75,0.28,1.7011",
    "CALL,1.56,1.60,0.06,0.08,0.5,0.12,0.0291"
  })
  void givesPublishedValuesWithMatchingDeltasAndImpliedVolatilities(
      OptionRight right,
      double spot,
      double strike,
      double rate,
      double carry,
      double years,
      double volatility,
      double value) {
    EuropeanOption option = new EuropeanOption(right, strike, years, rate, carry, volatility);
    assertThat(option.value(spot, volatility)).isCloseTo(value, within(5e-5));
    assertThat(option.delta(spot, volatility))
        .isCloseTo(
            (option.value(spot + 1e-5, volatility) - option.value(spot - 1e-5, volatility)) / 2e-5,
            within(1e-7));
    assertThat(option.impliedVolatility(spot, option.value(spot, volatility)))
        .isCloseTo(volatility, within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({"90,0,0", "100,0,0.5", "110,10,1", "0,0,0"})
  void onItsExpiryDayACallIsWorthItsIntrinsicValue(double spot, double value, double delta) {
    EuropeanOption call = new EuropeanOption(OptionRight.CALL, 100, 0, 0.08, 0, 0.3);
    assertThat(new double[] {call.value(spot, 0.3), call.delta(spot, 0.3)})
        .containsExactly(value, delta);
  }

  @Test
  void aPutOnAWorthlessShareOrWithNoVolatilityIsWorthItsDiscountedIntrinsicValue() {
    EuropeanOption put = new EuropeanOption(OptionRight.PUT, 100, 1, 0.1, 0, 0.3);
    assertThat(new double[] {put.value(0, 0.3), put.delta(0, 0.3), put.value(50, 0)})
        .containsExactly(
            new double[] {100 * Math.exp(-0.1), -1, 100 * Math.exp(-0.1) - 50}, within(1e-12));
  }
}
