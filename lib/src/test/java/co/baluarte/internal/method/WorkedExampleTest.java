package co.baluarte.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.liquidity.Liquidity;
import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.ScenarioLoop;
import co.baluarte.internal.method.stress.ScenarioLosses;
import co.baluarte.internal.method.stress.SegmentResult;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.SegmentTotals;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.testing.TestBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the method on the book in docs/worked-example.md, and checks the page's figures. */
class WorkedExampleTest {
  private final TestBook book = new TestBook(LocalDate.of(2022, 6, 30));
  private String page = "";

  @BeforeEach
  void readTheBookFromThePage() throws IOException {
    page =
        Files.readString(
            Path.of(System.getProperty("baluarte.checkout", ".."), "docs/worked-example.md"));
    for (List<String> row : rows("Contract")) {
      Product product = Coded.parse(Product.class, row.get(1)).orElseThrow();
      book.future(row.get(0), product, "", row.get(2), number(row.get(3)));
    }
    rows("Member").forEach(row -> book.member(row.get(0), row.get(1), row.get(2)));
    rows("Holder")
        .forEach(row -> book.hold(row.get(0), row.get(1), row.get(2), number(row.get(3))));
  }

  @Test
  void theParametersAreTheShippedEditions() {
    Edition edition = TestBook.SHIPPED.inForce(Segment.DERIVATIVES, book.date).orElseThrow();
    assertThat(page).contains("The day is " + book.date, "edition of " + edition.id().inForce());
    for (List<String> row : rows("Contract")) {
      Product product = Coded.parse(Product.class, row.get(1)).orElseThrow();
      MarginParameters margin = edition.parameters(product, "", 1).orElseThrow();
      double stress = edition.stress(product, "", 1).orElseThrow().stress();
      assertThat(figures(row, 4))
          .containsExactly(
              new double[] {margin.multiplier(), margin.fluctuation(), stress}, within(1e-12));
    }
  }

  @Test
  void eachStepsArithmeticGivesItsResult() {
    assertThat(rows("Step"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(evaluate(row.get(1)))
                    .as(row.get(0))
                    .isCloseTo(number(row.get(2)), within(1e-3)));
  }

  @Test
  void eachStepsResultIsTheMethods() {
    MarginTrace trace = book.trace();
    MarginTrace.Group longer = trace.groups().get(0);
    MarginTrace.Group medium = trace.groups().get(1);
    MarginTrace.Scenario worst = medium.scenarios().get(medium.worst());
    AccountRisk client = book.accounts().get(0);
    assertThat(client.worstScenario()).isEqualTo("tes=up");
    assertThat(rows("Step").stream().mapToDouble(row -> number(row.get(2))).toArray())
        .containsExactly(
            new double[] {
              worst.cost(),
              medium.timeSpreads().get(0).spreads(),
              worst.spreadCharge(),
              medium.margin(),
              longer.margin(),
              medium.offsetDelta(),
              longer.offsetDelta(),
              trace.credits().get(0).spreads(),
              (double) client.offsetCredit(),
              (double) client.margin(),
              (double) (client.uncoveredLoss() + client.margin()),
              client.uncoveredLoss().doubleValue()
            },
            within(1e-3));
  }

  @Test
  void eachAccountsUncoveredLossIsTheMethods() {
    TestBook.Planned planned = book.plan("rulebook");
    SegmentStress stress = planned.segments().get(0);
    List<List<String>> computed = new ArrayList<>();
    for (MarginedAccount account : stress.margined(planned.accounts())) {
      // As a house account, so that a gain is not floored.
      ScenarioLoop loop = new ScenarioLoop(stress.sets().get(0), stress.model(), stress.members());
      loop.add(0, AccountType.HOUSE, account.portfolio(), account.margin());
      computed.add(
          row(account.id().member() + ", " + account.id().account(), loop.losses().byMember()[0]));
    }
    assertThat(rows("Uncovered loss")).isEqualTo(computed);
  }

  @Test
  void theChainToCover2IsTheMethods() {
    TestBook.Planned planned = book.plan("rulebook");
    SegmentStress stress = planned.segments().get(0);
    SegmentTotals totals = stress.run(planned.accounts(), account -> {}, large -> {});
    DefaultChain chain =
        new DefaultChain(totals.get(ScenarioLosses.class).bySet().get(0), stress.members());
    List<List<String>> computed = new ArrayList<>();
    for (String member : List.of("Andes", "Caribe")) {
      computed.add(row("Clearing member " + member, chain.byClearingMember().get(member)));
    }
    for (String group : List.of("Norte", "Dorado", "Eje")) {
      computed.add(row("Group " + group, chain.groupLoss(group, 0), chain.groupLoss(group, 1)));
    }
    computed.add(row("The two largest groups", chain.cover2()));
    assertThat(rows("Loss")).isEqualTo(computed);

    WorstCover day = new SegmentResult(stress, totals).worstCover().get(0);
    assertThat(day.scenario()).isEqualTo("tes=up");
    assertThat(page)
        .contains(
            "**Cover 2 is " + pesos(day.cover2()) + "**: " + String.join(" and ", day.defaulters()),
            "**Cover 1 is " + pesos(day.cover1()) + "**");
  }

  /** The rows of every table whose first heading is the one given. */
  private List<List<String>> rows(String heading) {
    return Arrays.stream(page.split("\\R\\R"))
        .filter(block -> block.startsWith("| " + heading + " |"))
        .flatMap(table -> table.lines().skip(2))
        .map(line -> List.of(line.substring(2, line.length() - 2).split(" \\| ")))
        .toList();
  }

  private static List<String> row(String label, long... downAndUp) {
    return List.of(label, pesos(downAndUp[0]), pesos(downAndUp[1]));
  }

  private static String pesos(long amount) {
    return String.format(Locale.US, "%,d", amount);
  }

  private static double[] figures(List<String> row, int from) {
    return row.stream().skip(from).mapToDouble(WorkedExampleTest::number).toArray();
  }

  private static double number(String cell) {
    return Double.parseDouble(cell.replaceAll("[,%]", "")) / (cell.endsWith("%") ? 100 : 1);
  }

  /** Works out the innermost brackets first, and then splits at the weakest operator. */
  private static double evaluate(String sum) {
    int open = sum.lastIndexOf('(');
    if (open >= 0) {
      int close = sum.indexOf(')', open);
      return evaluate(
          sum.substring(0, open)
              + evaluate(sum.substring(open + 1, close))
              + sum.substring(close + 1));
    }
    for (String operator : List.of(" + ", " - ", " × ", " / ")) {
      int at = sum.lastIndexOf(operator);
      if (at >= 0) {
        double left = evaluate(sum.substring(0, at));
        double right = evaluate(sum.substring(at + 3));
        return switch (operator) {
          case " + " -> left + right;
          case " - " -> left - right;
          case " × " -> left * right;
          default -> left / right;
        };
      }
    }
    return number(sum);
  }

  @Test
  void theCallsAndTheLiquidityAreThoseOfThePage() {
    book.resource(ResourceKind.CONTRIBUTION, Segment.DERIVATIVES, "Andes", 80_000_000)
        .resource(ResourceKind.CASH, null, "", 250_000_000)
        .resource(ResourceKind.CREDIT_LINE, null, "Dorado", 100_000_000);

    assertThat(book.fundDays().calls())
        .hasSize(3)
        .allSatisfy(
            call ->
                assertThat(page)
                    .contains(
                        String.format(
                            Locale.ROOT,
                            "| %s | %,d | %,d |",
                            call.memberGroup(),
                            call.worstLoss(),
                            call.call())));
    Liquidity worst = book.cashNeeds("rulebook", Map.of()).worst().get(0);
    assertThat(page)
        .contains(
            String.format(Locale.ROOT, "**The need is %,d**", worst.need()),
            String.format(Locale.ROOT, "**short by %,d**", -worst.headroom()));
  }
}
