package co.baluarte.internal.method.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.block.GatheredAccounts;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.margin.AccountMargins;
import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.testing.RandomBooks;
import co.baluarte.testing.TestBook;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BookPropertiesTest {
  @Property(tries = 15, seed = "1")
  void marginIsNeverNegativeAndACreditNeverRaisesIt(@ForAll int seed) {
    TestBook.Planned planned = RandomBooks.of(seed, false).plan();
    long credits = 0;
    for (SegmentStress segment : planned.segments()) {
      AccountMargins margins = new AccountMargins(segment.model(), planned.accounts());
      for (int number = 0; number < planned.accounts().today().size(); number++) {
        MarginTrace trace = new MarginTrace();
        MarginedAccount account = margins.margin(number, trace);
        if (account != null) {
          assertThat(account.margin())
              .isBetween(
                  0L,
                  (long)
                      Math.ceil(
                          Math.max(
                              0,
                              trace.groups().stream()
                                  .mapToDouble(MarginTrace.Group::margin)
                                  .sum())));
          assertThat(trace.credits()).allMatch(credit -> credit.amount() > 0);
          assertThat(margins.margin(number, null).margin())
              .as("without the trace")
              .isEqualTo(account.margin());
          credits += account.credit();
        }
      }
    }
    assertThat(credits).isPositive();
  }

  @Property(tries = 15, seed = "2")
  void doublingABookBelowTheBandsDoublesEachMargin(@ForAll int seed) {
    TestBook book = RandomBooks.of(seed, true);
    book.positions.replaceAll(row -> RandomBooks.withQuantity(row, row.quantity() / 64));
    List<AccountRisk> single = book.accounts();
    book.positions.replaceAll(row -> RandomBooks.withQuantity(row, 2 * row.quantity()));
    assertThat(book.accounts())
        .isNotEmpty()
        .zipSatisfy(
            single,
            (doubled, once) ->
                assertThat(doubled.margin()).isCloseTo(2 * once.margin(), within(1L)));
  }

  @Property(tries = 15, seed = "3")
  void rowOrderAndPartitioningChangeNoFigure(@ForAll int seed) {
    TestBook book = RandomBooks.of(seed, false);
    List<PositionRow> whole = List.copyOf(book.positions);
    book.positions.clear();
    whole.forEach(
        row ->
            DoubleStream.of(0.1, 0.2, 0.7)
                .forEach(
                    part ->
                        book.positions.add(RandomBooks.withQuantity(row, part * row.quantity()))));
    Set<Object> inOrder = figures(book, 1);
    Collections.shuffle(book.positions, new Random(seed));
    assertThat(figures(book, 7)).isEqualTo(inOrder);
  }

  @Property(tries = 25, seed = "5")
  void noAccountsRulebookLossExceedsItsLossIfHedgesFail(@ForAll int seed) {
    // Round lots can cost an exact half peso, which the two sums may round apart.
    TestBook book = RandomBooks.of(seed, false);
    book.positions.replaceAll(row -> RandomBooks.withQuantity(row, row.quantity() * Math.sqrt(2)));

    assertThat(book.accounts())
        .isNotEmpty()
        .allSatisfy(
            account ->
                assertThat(account.uncoveredLoss())
                    .isLessThanOrEqualTo(account.hedgeFailureLoss()));
  }

  @Property(tries = 15, seed = "4")
  void theFastLoopEqualsThePlainOne(@ForAll int seed) {
    TestBook.Planned planned = RandomBooks.of(seed, false).plan();
    for (SegmentStress segment : planned.segments()) {
      List<MarginedAccount> accounts = segment.margined(planned.accounts());
      for (Scenarios set : segment.sets()) {
        PlainScenarioLoop plain = new PlainScenarioLoop(set, segment.model(), segment.members());
        // A tenth of the margin as well, so that many blocks sit near their bound.
        for (long divisor : new long[] {1, 10}) {
          ToLongFunction<MarginedAccount> margin = account -> account.margin() / divisor;
          assertThat(segment.losses(set, accounts, margin).byMember())
              .isDeepEqualTo(plain.losses(accounts, margin).byMember());
        }
        ScenarioLoop fast = new ScenarioLoop(set, segment.model(), segment.members());
        for (MarginedAccount account : accounts) {
          fast.add(0, account.type(), account.portfolio(), account.margin());
          long[] costs = plain.closeOutCosts(account.portfolio());
          int worst = DefaultChain.worst(costs);
          assertThat(fast.worst()).isEqualTo(new ScenarioLoop.Outcome(worst, costs[worst]));
        }
      }
    }
  }

  @Property(tries = 5, seed = "5")
  void aGeneratedBookBalancesInEveryContract(@ForAll int seed) {
    assertThat(
            RandomBooks.of(seed, false).positions.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row.instrument() + row.market(),
                        Collectors.summingDouble(PositionRow::quantity)))
                .values())
        .hasSizeGreaterThan(50)
        .containsOnly(0.0);
  }

  private static Set<Object> figures(TestBook book, int partitions) {
    TestBook.Planned planned = book.plan();
    Set<Object> figures = new HashSet<>();
    for (SegmentStress segment : planned.segments()) {
      SegmentTotals totals =
          IntStream.range(0, partitions)
              .mapToObj(
                  part ->
                      segment.run(
                          GatheredAccounts.withPreviousDay(
                              book.date,
                              false,
                              planned.book().blocks().stream()
                                  .flatMap(block -> block.split(partitions).get(part).stream())
                                  .toList(),
                              new Diagnosis()),
                          figures::add,
                          figures::add))
              .reduce(SegmentTotals::plus)
              .orElseThrow();
      SegmentResult result = new SegmentResult(segment, totals);
      result
          .memberLosses()
          .forEach(
              member ->
                  IntStream.range(0, member.losses().length)
                      .mapToObj(member::in)
                      .forEach(figures::add));
      figures.addAll(result.cover());
      figures.addAll(result.memberRisk());
    }
    return figures;
  }
}
