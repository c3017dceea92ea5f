package co.baluarte.internal.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.GroupRisk;
import co.baluarte.internal.method.stress.ScenarioLosses;
import co.baluarte.internal.method.stress.SegmentResult;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.testing.RandomBooks;
import co.baluarte.testing.TestBook;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected figures are those of a whole run of the book with the trade among its positions. */
class TradeDeskTest {
  private static final List<String> SETS = List.of("rulebook", "historical", "single_name");

  private record Figures(long margin, long groupLoss, long cover2) {}

  private int passes;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aTradeGivesThePesosOfAWholeRun(long seed) {
    Random random = new Random(seed);
    TestBook book = RandomBooks.of(seed, false).set("fund.sets=" + String.join(",", SETS));
    List<PositionRow> all = List.copyOf(book.positions);
    // The book lacks a family, every option, and one share, so that trades can bring them in.
    Contracts contracts = book.load().outline().contracts();
    Function<PositionRow, Optional<Product>> product =
        row -> contracts.on(book.date, row.instrument()).map(ContractRow::product);
    Predicate<PositionRow> left =
        row ->
            contracts.seriesFor(row.instrument()).contains("ECOPETROL")
                || product
                    .apply(row)
                    .filter(one -> one.isOption() || one.family() == Family.FX)
                    .isPresent();
    book.positions.removeIf(left);
    if (seed > 1) {
      List.copyOf(book.positions).stream()
          .filter(row -> random.nextInt(4) > 0)
          .forEach(row -> book.positions.add(on(book.day(-1), row)));
    }
    List<PositionRow> absent = all.stream().filter(left).toList();
    TradeDesk desk = desk(book);
    Set<Long> covers = new HashSet<>();

    for (int trade = 0; trade < 14; trade++) {
      List<PositionRow> legs = new ArrayList<>();
      for (int leg = random.nextInt(3); leg >= 0; leg--) {
        PositionRow who = all.get(random.nextInt(all.size()));
        PositionRow what =
            random.nextInt(3) == 0
                ? absent.get(random.nextInt(absent.size()))
                : all.get(random.nextInt(all.size()));
        String account = random.nextInt(6) == 0 ? "NEW" : who.account();
        legs.add(
            leg(
                book,
                who.member(),
                account,
                what.instrument(),
                what.market(),
                what.quantity()
                    * (random.nextBoolean() ? 1 : -1)
                    * Math.pow(10, random.nextInt(4))));
      }
      assertAsWholeRun(book, desk, legs).forEach(effect -> covers.add(effect.cover2After()));
    }

    assertThat(covers).as("The trades must move cover 2").hasSizeGreaterThan(5);
    assertThat(passes).as("Some trade must bring new scenarios").isPositive();
  }

  @Test
  void aTradeThatCrossesALargePositionThresholdRaisesTheWholePosition() {
    TestBook book =
        new TestBook()
            .flat("ECOPETROL", -70, 1000, 100_000)
            .future("F", Product.STOCK_FUTURE_DELIVERY, "ECOPETROL", "2022-09-27", 1000);
    book.hold("F", 90).row(-1, "M", "A", Holding.of("F"), 90, Double.NaN).set("fund.sets=rulebook");
    TradeDesk desk = desk(book);

    TradeEffect under =
        assertAsWholeRun(book, desk, List.of(leg(book, "M", "A", "F", Market.CASH, 10))).get(0);
    TradeEffect over =
        assertAsWholeRun(book, desk, List.of(leg(book, "M", "A", "F", Market.CASH, 11))).get(0);

    // A contract is 1,000 shares, so 100 contracts are a whole day's volume.
    assertThat(under.marginAfter()).isEqualTo(under.marginBefore() * 100 / 90);
    assertThat(over.marginAfter()).isGreaterThan(under.marginAfter() * 11 / 10);
    assertThat(passes).isZero();
  }

  @Test
  void aNewMemberMayOpenASegmentThatNobodyHolds() {
    TestBook book =
        new TestBook()
            .flat("ECOPETROL", -70, 1000, 1e9)
            .future("F", Product.STOCK_FUTURE_DELIVERY, "ECOPETROL", "2022-09-27", 1000)
            .hold("F", 1)
            .set("fund.sets=rulebook");
    PositionRow leg = leg(book, "A NEW ONE", "1", "ECOPETROL", Market.CASH, 100);

    TradeDesk.Tried tried = desk(book).tryEach(List.of(List.of(leg))).get(0).get(0);

    // A fluctuation of 20.3% and a stress of 38% (bulletin of 2022-08-22).
    long loss = 100 * (380 - 203);
    assertThat(tried.effect())
        .isEqualTo(new TradeEffect(Segment.EQUITIES, "A NEW ONE", 0, 100 * 203, 0, loss, 0, loss));
    assertThat(tried.warnings()).extracting(Finding::code).containsExactly("what_if_new_account");
  }

  @Test
  void aRefusedTradeLeavesTheDeskAsItWas() {
    TestBook book =
        new TestBook()
            .flat("ECOPETROL", -5, 1000, 1e9)
            .hold("ECOPETROL", 100)
            .set("fund.sets=rulebook");
    TradeDesk desk = desk(book);

    assertThatThrownBy(
            () -> desk.tryEach(List.of(List.of(leg(book, "M", "A", "ECOPETROLL", Market.CASH, 1)))))
        .hasMessageContainingAll("trades, line 1", "Did you mean ECOPETROL?");
    assertThatThrownBy(
            () -> desk.tryEach(List.of(List.of(leg(book, "M", "A", "ECOPETROL", Market.CASH, 0)))))
        .hasMessageContaining("no quantity");
    assertThat(
            assertAsWholeRun(
                    book, desk, List.of(leg(book, "M", "A", "ECOPETROL", Market.CASH, -100)))
                .get(0)
                .cover2After())
        .isZero();
  }

  private static List<TradeEffect> assertAsWholeRun(
      TestBook book, TradeDesk desk, List<PositionRow> legs) {
    List<TradeEffect> effects =
        desk.tryEach(List.of(legs)).get(0).stream().map(TradeDesk.Tried::effect).toList();
    List<PositionRow> held = List.copyOf(book.positions);
    BiFunction<PositionRow, TradeEffect, Figures> before = wholeRun(book);
    for (LocalDate date : held.stream().map(PositionRow::date).distinct().toList()) {
      for (PositionRow leg : legs) {
        AccountType type =
            held.stream()
                .filter(row -> AccountId.of(row).equals(AccountId.of(leg)))
                .map(PositionRow::accountType)
                .findFirst()
                .orElse(AccountType.CLIENT);
        book.positions.add(
            new PositionRow(
                date,
                leg.member(),
                leg.account(),
                leg.instrument(),
                leg.quantity(),
                type,
                leg.market(),
                Double.NaN,
                null,
                leg.origin()));
      }
    }
    BiFunction<PositionRow, TradeEffect, Figures> after = wholeRun(book);
    book.positions.clear();
    book.positions.addAll(held);
    for (int leg = 0; leg < legs.size(); leg++) {
      TradeEffect effect = effects.get(leg);
      assertThat(
              new Figures(effect.marginBefore(), effect.groupLossBefore(), effect.cover2Before()))
          .as("before %s", legs)
          .isEqualTo(before.apply(legs.get(leg), effect));
      assertThat(new Figures(effect.marginAfter(), effect.groupLossAfter(), effect.cover2After()))
          .as("after %s", legs)
          .isEqualTo(after.apply(legs.get(leg), effect));
    }
    return effects;
  }

  private static BiFunction<PositionRow, TradeEffect, Figures> wholeRun(TestBook book) {
    TestBook.Planned planned = book.plan(sets(book));
    List<AccountRisk> accounts = new ArrayList<>();
    List<SegmentResult> results =
        planned.segments().stream()
            .map(
                segment ->
                    new SegmentResult(
                        segment, segment.run(planned.accounts(), accounts::add, large -> {})))
            .toList();
    return (leg, effect) ->
        new Figures(
            accounts.stream()
                .filter(
                    row ->
                        row.segment() == effect.segment()
                            && row.member().equals(leg.member())
                            && row.account().equals(leg.account()))
                .mapToLong(AccountRisk::margin)
                .sum(),
            results.stream()
                .flatMap(result -> result.groupRisk().stream())
                .filter(
                    row ->
                        row.segment() == effect.segment()
                            && row.memberGroup().equals(effect.group()))
                .mapToLong(GroupRisk::worstLoss)
                .max()
                .orElse(0),
            results.stream()
                .flatMap(result -> result.worstCover().stream())
                .filter(row -> row.segment() == effect.segment())
                .mapToLong(WorstCover::cover2)
                .max()
                .orElse(0));
  }

  private TradeDesk desk(TestBook book) {
    TestBook.Planned planned = book.plan(sets(book));
    BookLosses losses =
        new BookLosses(
            (stress, set) -> {
              passes++;
              return stress.losses(
                  set, stress.margined(planned.accounts()), MarginedAccount::cover);
            });
    planned
        .segments()
        .forEach(
            segment ->
                losses.add(
                    segment,
                    segment
                        .run(planned.accounts(), account -> {}, large -> {})
                        .get(ScenarioLosses.class)));
    TradeDesk.Source source =
        new TradeDesk.Source() {
          @Override
          public Prices prices(Set<String> series) {
            return planned.book().outline().prices();
          }

          @Override
          public List<PositionRow> rowsOf(Set<AccountId> accounts, Set<LocalDate> wholeDays) {
            return planned.book().blocks().stream()
                .flatMap(block -> block.rowsOf(accounts, wholeDays.contains(block.date())).stream())
                .toList();
          }
        };
    return new TradeDesk(
        planned.book().outline(),
        book.valuation(),
        ScenarioChoice.of(List.of(sets(book)), List.of()),
        losses,
        source);
  }

  private static String[] sets(TestBook book) {
    return book.load().outline().settings().fundSets().names().toArray(String[]::new);
  }

  private static PositionRow leg(
      TestBook book,
      String member,
      String account,
      String instrument,
      Market market,
      double quantity) {
    return new PositionRow(
        book.date,
        member,
        account,
        instrument,
        quantity,
        AccountType.CLIENT,
        market,
        Double.NaN,
        null,
        new Origin("trades", 1));
  }

  private static PositionRow on(LocalDate date, PositionRow row) {
    return new PositionRow(
        date,
        row.member(),
        row.account(),
        row.instrument(),
        row.quantity(),
        row.accountType(),
        row.market(),
        row.tradePrice(),
        row.settlementDate(),
        row.origin());
  }
}
