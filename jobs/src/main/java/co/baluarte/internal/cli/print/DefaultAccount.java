package co.baluarte.internal.cli.print;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.job.DefaultJob;
import co.baluarte.internal.method.fund.Layers;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.ScenarioShock;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Prints a named default. */
public record DefaultAccount(DefaultJob.Answer answer, Terminal terminal) {

  /** A row for each segment, by column. */
  private List<Map<String, Object>> rows() {
    return answer.waterfalls().stream()
        .map(
            waterfall -> {
              Map<String, Object> row = new LinkedHashMap<>();
              DefaultJob.WATERFALL
                  .fields()
                  .forEach(field -> row.put(field.name(), requireNonNull(field.cell(waterfall))));
              return row;
            })
        .toList();
  }

  public void printCsv() {
    List<Map<String, Object>> rows = rows();
    terminal.out().println(CsvText.line(List.copyOf(rows.get(0).keySet())));
    rows.forEach(
        row ->
            terminal
                .out()
                .println(CsvText.line(row.values().stream().map(String::valueOf).toList())));
  }

  public void printJson() throws IOException {
    terminal.out().println(new ObjectMapper().writeValueAsString(rows()));
  }

  public void printWaterfalls() {
    for (Segment segment : answer.losses().losses().keySet()) {
      Layers.Borne borne = answer.borneIn(segment);
      Grid layers =
          new Grid("layer", "pesos")
              .add(terminal.say("layer.loss_above_margin"), answer.losses().lossIn(segment))
              .add(terminal.say("layer.guarantees"), borne.guarantees())
              .add(terminal.say("layer.defaulters_contributions"), borne.defaulters())
              .add(terminal.say("layer.house_capital"), borne.house())
              .add(terminal.say("layer.survivors"), borne.survivors());
      borne.bySurvivor().entrySet().stream()
          .filter(cost -> cost.getValue() > 0)
          .sorted(Map.Entry.<Layers.Stake, Long>comparingByValue().reversed())
          .forEach(
              cost ->
                  layers.add(
                      "  " + terminal.say("of_which", cost.getKey().member()), cost.getValue()));
      layers
          .add(terminal.say("layer.uncovered"), borne.uncovered())
          .print(
              terminal, terminal.say(title(requireNonNull(answer.layers().get(segment))), segment));
    }
  }

  private static String title(Layers layers) {
    return layers.paidIn()
        ? "waterfall_paid_in"
        : layers.hasFund() ? "waterfall_computed" : "waterfall_no_fund";
  }

  public void printShocks(List<ScenarioShock> shocks) {
    Grid grid = new Grid("segment", "family", "lowest", "highest");
    shocks.forEach(
        row ->
            grid.add(
                row.segment(),
                terminal.word(row.family()),
                Grid.percent(row.lowest(), 2),
                Grid.percent(row.highest(), 2)));
    grid.print(terminal, terminal.say("shocks"));
  }

  public void printCash(List<Long> needs) {
    Grid grid = new Grid("by business day", "pesos");
    IntStream.range(0, needs.size()).forEach(day -> grid.add(day + 1, needs.get(day)));
    grid.print(terminal, terminal.say("cash_needed"));
  }
}
