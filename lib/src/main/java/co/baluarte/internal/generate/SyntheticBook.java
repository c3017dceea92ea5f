package co.baluarte.internal.generate;

import co.baluarte.internal.generate.ListedContracts.Listed;
import co.baluarte.internal.generate.Strategies.Leg;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A seeded book in which longs equal shorts in every contract. Rows are streamed, so it can be any
 * size.
 */
public final class SyntheticBook {
  record NothingToHold(LocalDate date, LocalDate first) implements Refusal {}

  /** The first accounts are the members' own; the first few of those also make the market. */
  private static final int MARKET_MAKERS = 8;

  private static final double CLIENT_PESOS = 400e6;
  private static final double HOUSE_PESOS = 3e9;
  private static final int DAYS_BETWEEN_TRADES = 10;

  /** An account rolls its contracts on one of this many days up to their expiry. */
  private static final int ROLL_DAYS = 5;

  /** Positions as multiples of a day's volume: one in each band of the large-position charge. */
  private static final double[] LARGE = {1.25, 1.75, 2.4};

  private final Prices prices;
  private final List<LocalDate> days;
  private final int accounts;
  private final long seed;
  private final ListedContracts listed;
  private final List<Listing> listings = new ArrayList<>();
  private final List<Double> firstUnitPesos = new ArrayList<>();
  private final Strategies strategies;
  private final long drawnRows;

  public SyntheticBook(
      Prices prices,
      Rulebook rulebook,
      List<LocalDate> days,
      int accounts,
      long positions,
      long seed) {
    this.prices = prices;
    this.days = days;
    this.accounts = accounts;
    this.seed = seed;
    listed = new ListedContracts(prices, rulebook, days.get(0));
    for (Listing listing : Listing.all(new TreeSet<>(prices.instruments()))) {
      Listed first = listed.on(days.get(0), listing, 0, false);
      // A small book in every listing would be all balancing rows, so it keeps to a sample of them.
      SplittableRandom lot =
          new SplittableRandom(seed + listings.size() + listing.toString().hashCode());
      if (first != null && lot.nextLong(2000) < positions * 3 + 100) {
        listings.add(listing);
        firstUnitPesos.add(first.unitPesos());
      }
    }
    if (listings.isEmpty()) {
      throw new NothingToHold(days.get(0), rulebook.firstDate(Segment.DERIVATIVES)).exception();
    }
    strategies = new Strategies(listings, rulebook.terms(days.get(0)));
    drawnRows = Math.max(accounts, positions - listings.size());
  }

  public List<MemberRow> members() {
    return SyntheticMembers.rows();
  }

  /** The contracts of the days generated so far. */
  public List<ContractRow> contracts() {
    return listed.contracts();
  }

  public List<PriceRow> contractPrices() {
    return listed.contractPrices();
  }

  /** Generates one day's positions, and for each account collateral near to what it needs. */
  public void generate(
      LocalDate date, Consumer<PositionRow> positions, Consumer<CollateralRow> collateral) {
    List<List<Optional<Listed>>> byRoll =
        IntStream.range(0, ROLL_DAYS)
            .mapToObj(
                early ->
                    listings.stream()
                        .map(listing -> Optional.ofNullable(listed.on(date, listing, early, true)))
                        .toList())
            .toList();
    double[][] net = new double[listings.size()][ROLL_DAYS];
    double[] makersRisk = new double[MARKET_MAKERS];
    int dayNumber = days.indexOf(date);
    int makers = Math.min(MARKET_MAKERS, accounts);

    for (int account = 0; account < accounts; account++) {
      SplittableRandom random = new SplittableRandom(seed * 1_000_003 + account);
      AccountId id = idOf(account, random);
      int roll = account % ROLL_DAYS;
      double risk = 0;
      for (Leg leg : legs(account, random)) {
        // Each leg is resized every few weeks, on a day of its own.
        int period = (dayNumber + random.nextInt(DAYS_BETWEEN_TRADES)) / DAYS_BETWEEN_TRADES;
        long legSeed = random.nextLong();
        Listed held = byRoll.get(roll).get(leg.listing()).orElse(null);
        if (held != null && held.size() > 0) {
          double size =
              held.tradeDay() < 0
                  ? 0.7 + 0.6 * new SplittableRandom(legSeed + period).nextDouble()
                  : cashTrade(account, legSeed, held.tradeDay());
          double quantity =
              roundLot(leg.pesos() / firstUnitPesos.get(leg.listing()) * held.size() * size);
          net[leg.listing()][roll] += quantity;
          risk += emit(date, id, account, held, quantity, positions);
        }
      }
      if (account < makers) {
        makersRisk[account] = risk;
      } else {
        pledge(date, id, risk, random, collateral);
      }
    }

    for (int listing = 0; listing < net.length; listing++) {
      Map<Listed, Double> open = new LinkedHashMap<>();
      for (int roll = 0; roll < ROLL_DAYS; roll++) {
        if (net[listing][roll] != 0) {
          open.merge(byRoll.get(roll).get(listing).orElseThrow(), net[listing][roll], Double::sum);
        }
      }
      int maker = listing % makers;
      open.values().removeIf(quantity -> quantity == 0);
      open.forEach(
          (held, quantity) ->
              makersRisk[maker] += emit(date, houseId(maker), maker, held, -quantity, positions));
    }
    for (int maker = 0; maker < makers; maker++) {
      pledge(
          date, houseId(maker), makersRisk[maker], new SplittableRandom(seed + maker), collateral);
    }
  }

  /**
   * Each day's trade has a size of its own. An account's trades change side together, so that its
   * hedges hold.
   */
  private double cashTrade(int account, long legSeed, int tradeDay) {
    boolean buys =
        new SplittableRandom((seed * 1_000_003 + account) * 1_000_003 + tradeDay).nextBoolean();
    return (buys ? 1 : -1) * (0.5 + new SplittableRandom(legSeed + tradeDay).nextDouble());
  }

  /** A whole number of three significant figures, and never zero. */
  private static double roundLot(double units) {
    BigDecimal size = BigDecimal.valueOf(Math.rint(Math.abs(units))).round(new MathContext(3));
    return Math.copySign(Math.max(1, size.doubleValue()), units);
  }

  private static AccountId houseId(int member) {
    return new AccountId(SyntheticMembers.code(member), "PROPIA");
  }

  private int houseAccounts() {
    return Math.min(SyntheticMembers.COUNT, Math.max(MARKET_MAKERS, accounts / 4));
  }

  private AccountId idOf(int account, SplittableRandom random) {
    if (account < houseAccounts()) {
      return houseId(account);
    }
    int member =
        account < 2 * houseAccounts()
            ? SyntheticMembers.COUNT - 1 - account % houseAccounts()
            : SyntheticMembers.draw(random);
    return new AccountId(SyntheticMembers.code(member), "C" + account);
  }

  private List<Leg> legs(int account, SplittableRandom random) {
    int count = (int) (drawnRows * (account + 1L) / accounts - drawnRows * account / accounts);
    boolean house = account < houseAccounts();
    double pesos =
        house
            ? HOUSE_PESOS / Math.pow(account + 1, 0.7)
            : CLIENT_PESOS * Math.exp(random.nextGaussian() - 0.5);
    List<Leg> legs = strategies.draw(count, pesos, random);
    int large = accounts - 1 - account;
    if (large < LARGE.length && !house) {
      largeLeg(large).ifPresent(leg -> legs.set(0, leg));
    }
    return legs;
  }

  /** A position in the future of one of the least traded shares. */
  private Optional<Leg> largeLeg(int rank) {
    int day = prices.calendar().dayOnOrBefore(days.get(0));
    IntToDoubleFunction tradedPesos =
        listing ->
            prices.history(listings.get(listing).underlying()).meanTradedValue(day - 60, day - 1);
    return IntStream.range(0, listings.size())
        .filter(number -> listings.get(number).product() == Product.STOCK_FUTURE_CASH)
        .filter(
            number -> listings.get(number).place() == 0 && tradedPesos.applyAsDouble(number) > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(tradedPesos::applyAsDouble))
        .skip(rank)
        .findFirst()
        .map(listing -> new Leg(listing, LARGE[rank] * tradedPesos.applyAsDouble(listing)));
  }

  /** Returns a rough margin for the position. */
  private double emit(
      LocalDate date,
      AccountId id,
      int account,
      Listed held,
      double quantity,
      Consumer<PositionRow> positions) {
    positions.accept(
        new PositionRow(
            date,
            id.member(),
            id.account(),
            held.holding().instrument(),
            quantity,
            account < houseAccounts() ? AccountType.HOUSE : AccountType.CLIENT,
            held.holding().market(),
            held.tradePrice(),
            held.holding().settlementDate(),
            Origin.NOWHERE));
    return Math.abs(quantity) * held.unitPesos() * held.fluctuation();
  }

  private static void pledge(
      LocalDate date,
      AccountId id,
      double roughMargin,
      SplittableRandom random,
      Consumer<CollateralRow> collateral) {
    double pesos = roughMargin * (0.9 + 0.5 * random.nextDouble());
    double inBonds = random.nextInt(3) == 0 ? 0.6 : 0;
    collateral.accept(posted(date, id, CollateralRow.PESOS, pesos * (1 - inBonds)));
    if (inBonds > 0) {
      collateral.accept(posted(date, id, SyntheticPrices.BONDS.get(1), pesos * inBonds));
    }
  }

  private static CollateralRow posted(LocalDate date, AccountId id, String asset, double pesos) {
    double roundedUp = Math.ceil(pesos / 1e6) * 1e6;
    return new CollateralRow(
        date, id.member(), id.account(), asset, roundedUp, null, Origin.NOWHERE);
  }
}
