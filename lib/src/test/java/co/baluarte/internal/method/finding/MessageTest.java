package co.baluarte.internal.method.finding;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.check.quality.BookBalance;
import co.baluarte.internal.check.quality.HoldingAudit;
import co.baluarte.internal.input.cell.UnknownWord;
import co.baluarte.internal.input.price.NegativeFigure;
import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Origin;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessageTest {
  @Test
  void oneIsSingularAndManyAreCountedInEachLanguagesStyle() {
    assertThat(new BookBalance.UnbalancedBook(1, 1234567.4, "ISA").in(Language.EN))
        .startsWith("Longs and shorts differ in 1 instrument, by 1,234,567 pesos");
    assertThat(new BookBalance.UnbalancedBook(1500, 1234567.4, "ISA").in(Language.ES))
        .startsWith(
            "Las posiciones de compra y de venta no cuadran en 1.500 instrumentos: difieren en"
                + " 1.234.567 pesos");
  }

  @Test
  void aUsersTextStaysTextAndAnApostropheStaysToo() {
    String name = "O'Neil {0} $1 => |#";

    assertThat(new HoldingAudit.SettledCell(name).in(Language.EN))
        .startsWith("A parameter of " + name + " was");
    assertThat(new NegativeFigure(name).at(Origin.NOWHERE).problem(Language.EN).cause())
        .isEqualTo("A " + name + " cannot be negative.");
    assertThat(new ExtraordinaryCalls.NoPreviousDay().in(Language.EN)).contains("the day's own");
  }

  @Test
  void aRefusalHasItsPlaceCauseAndRemedyInEitherLanguage() {
    Fault fault =
        UnknownWord.among(List.of("call", "put"), "right", "cal")
            .at(new Origin("c.csv", 1200), "right", "cal");

    assertThat(fault.problem(Language.EN))
        .hasToString(
            "c.csv, line 1200, column right, value \"cal\": It is not a known right. Did you mean"
                + " call? Write one of call, put.");
    assertThat(fault.problem(Language.ES).remedy())
        .isEqualTo("¿Quiso decir call? Escriba uno de estos: call, put.");
  }
}
