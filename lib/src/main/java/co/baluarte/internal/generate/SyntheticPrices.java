package co.baluarte.internal.generate;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.ScenarioRow;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Invented closes that move together, with a crash in the middle and an aftershock near the end.
 */
public final class SyntheticPrices {
  /**
   * One series: its daily return is beta x the market's, plus its issuer's noise, plus its own.
   *
   * @param volume typical shares a day, or NaN
   */
  private record Series(
      String name, double start, double beta, double noise, String issuer, double volume) {}

  static final List<String> BONDS = List.of("SIN-TES2", "SIN-TES4", "SIN-TES6", "SIN-TES9");
  static final String POWER = "SIN-ENERGIA";
  static final String INFLATION = "SIN-IPC";

  private static final double NONE = Double.NaN;

  private static final List<Series> BONDS_AND_POWER =
      List.of(
          new Series(BONDS.get(0), 101, 0.04, 0.0006, "tes", NONE),
          new Series(BONDS.get(1), 100, 0.10, 0.0012, "tes", NONE),
          new Series(BONDS.get(2), 98, 0.16, 0.0018, "tes", NONE),
          new Series(BONDS.get(3), 95, 0.25, 0.0025, "tes", NONE),
          new Series(POWER, 240, 0, 0.02, "", NONE),
          new Series(INFLATION, 100, 0, 0.0006, "", NONE));

  private static final double[] CRASH = {
    -0.07, -0.02, -0.04, -0.08, 0.03, -0.14, -0.10, 0.02, 0.11, 0.09, 0.05
  };
  private static final double[] AFTERSHOCK = {-0.09, -0.05, 0.04};
  private static final int AFTERSHOCK_DAYS_FROM_END = 25;

  private SyntheticPrices() {}

  /**
   * Rows for the business days of a range: bonds, power and inflation, and if asked, shares and the
   * dollar.
   */
  public static List<PriceRow> between(List<LocalDate> days, boolean withMarket, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Series> all = new ArrayList<>(withMarket ? market() : List.of());
    all.addAll(BONDS_AND_POWER);
    double[] levels = all.stream().mapToDouble(Series::start).toArray();
    List<PriceRow> rows = new ArrayList<>();
    double turbulence = 1;
    for (int day = 0; day < days.size(); day++) {
      double ordinary = 0.0004 + 0.008 * turbulence * random.nextGaussian();
      double market = marketReturn(day, days.size(), ordinary);
      turbulence = 0.9 * turbulence + 0.1 * Math.min(4, 0.55 + Math.abs(market) / 0.014);
      Map<String, Double> issuers = new HashMap<>();
      for (int place = 0; place < levels.length; place++) {
        Series series = all.get(place);
        double shared =
            series.issuer().isEmpty()
                ? 0
                : issuers.computeIfAbsent(series.issuer(), issuer -> random.nextGaussian());
        double noise = series.noise() * turbulence * (shared + random.nextGaussian());
        levels[place] *= 1 + series.beta() * market + noise;
        double volume =
            Math.rint(series.volume() * Math.exp(0.5 * random.nextGaussian()) / 100) * 100;
        double close = tick(levels[place]);
        rows.add(
            new PriceRow(
                days.get(day), series.name(), close, volume, NONE, NONE, NONE, Origin.NOWHERE));
      }
    }
    return rows;
  }

  /** Shares go by real tickers, so that the rulebook applies to them. */
  private static List<Series> market() {
    return Conf.bundled("generate/market.csv").stream().map(SyntheticPrices::series).toList();
  }

  private static Series series(TextTable.Line line) {
    return new Series(
        line.text("name"),
        line.number("start"),
        line.number("beta"),
        line.number("noise"),
        line.text("issuer"),
        line.number("volume"));
  }

  /** The custom scenarios that go with these prices. */
  public static List<ScenarioRow> scenarios() {
    return Conf.bundled("generate/scenarios.csv").stream().map(SyntheticPrices::scenario).toList();
  }

  private static ScenarioRow scenario(TextTable.Line line) {
    return new ScenarioRow(
        line.text("scenario"),
        line.text("target"),
        line.number("shock"),
        line.number("volatility_shock"),
        Origin.NOWHERE);
  }

  /** Rounds as prices are quoted: whole pesos when high, else cents. */
  static double tick(double price) {
    return BigDecimal.valueOf(price)
        .setScale(price >= 5000 ? 0 : 2, RoundingMode.HALF_EVEN)
        .doubleValue();
  }

  private static double marketReturn(int day, int days, double ordinary) {
    int inCrash = day - days / 2;
    int inAftershock = day - (days - AFTERSHOCK_DAYS_FROM_END);
    if (inCrash >= 0 && inCrash < CRASH.length) {
      return CRASH[inCrash];
    }
    boolean shaken = inAftershock >= 0 && inAftershock < AFTERSHOCK.length;
    return shaken ? AFTERSHOCK[inAftershock] : ordinary;
  }
}
