package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.file.NamedColumn;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.table.Stored;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StoredRequestTest {
  private static final LocalDate DAY = LocalDate.of(2022, 8, 31);
  private static final DateRange WEEK = new DateRange(DAY.minusDays(7), DAY);
  private static final YearMonth MONTH = YearMonth.of(2022, 9);

  private static Stored<Run> stored(String command, List<String> arguments) {
    return new Stored<>(
        "run-1",
        Run.of(
            command, WEEK, arguments, List.of("fund.rule=peak"), "0", List.of(), List.of(), false));
  }

  @Test
  void everyKindOfQuestionComesBackFromItsOwnFlags() {
    List<Question> questions =
        List.of(
            new Question.Stress(WEEK, List.of("rulebook", "custom")),
            new Question.Why(WEEK, List.of()),
            new Question.Deltas(MONTH.minusMonths(2), MONTH, true),
            new Question.Deltas(MONTH, MONTH, false),
            new Question.Fund(MONTH, true, DAY),
            new Question.Fund(MONTH, false, null),
            new Question.Backtest(WEEK, true),
            new Question.Backtest(WEEK, false),
            new Question.Impact(DAY, null, DAY.plusDays(1)),
            new Question.Impact(DAY, DAY.minusDays(30), DAY.plusDays(1)),
            new Question.Disclose(DAY),
            new Question.Decide(DAY));

    assertThat(questions.stream().<Class<?>>map(Question::getClass).distinct())
        .containsExactlyInAnyOrder(Question.class.getPermittedSubclasses());
    for (Question question : questions) {
      assertThat(StoredRequest.of(stored(question.command(), question.arguments())).question())
          .isEqualTo(question);
    }
  }

  @Test
  void aDefaultDayIsStoredAsTheDayThatWasComputed() {
    assertThat(new Question.Stress(null, List.of()).on(DateRange.of(DAY)).arguments())
        .containsExactly("--from=2022-08-31", "--to=2022-08-31");
  }

  @Test
  void aValueMayHoldAnEqualsSignOrLookLikeAFlag() {
    RunRequest request =
        StoredRequest.of(
            stored(
                "fund",
                List.of(
                    "--month=2022-09",
                    "--no-reverse",
                    "--prices",
                    "TRM=/a=b.csv",
                    "--prices",
                    "/b",
                    "--scenario-file",
                    "/c.csv",
                    "--conf-dir=/own",
                    "--decimal",
                    "comma",
                    "--date-order",
                    "mdy",
                    "--encoding",
                    "IBM850",
                    "--sheet",
                    "--calibrate",
                    "--prefer",
                    "/b",
                    "--column=close=PRE_CIE",
                    "--rulebook=/editions",
                    "--edition=2022-08-31",
                    "--deltas=recalibrated",
                    "--set=fund.rule=peak")));

    assertThat(request)
        .isEqualTo(
            new RunRequest(
                new Question.Fund(MONTH, false, null),
                new RunRequest.Inputs(
                    null,
                    Map.of(
                        InputKind.PRICES, List.of("TRM=/a=b.csv", "/b"),
                        InputKind.SCENARIOS, List.of("/c.csv")),
                    "/own",
                    new ReadOptions(
                        DecimalMark.COMMA,
                        DateOrder.MDY,
                        "IBM850",
                        List.of("--calibrate"),
                        List.of("/b"),
                        List.of(new NamedColumn("close", "PRE_CIE")))),
                new RunRequest.RuleChoice(
                    List.of(Path.of("/editions")),
                    DAY,
                    DeltaSource.RECALIBRATED,
                    List.of(),
                    List.of("fund.rule=peak"))));
  }

  @Test
  void aRepairHasNoRequest() {
    assertThatThrownBy(() -> StoredRequest.of(stored("repair", List.of("--keep"))))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("run-1");
  }
}
