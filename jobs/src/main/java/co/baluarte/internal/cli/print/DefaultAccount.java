package co.baluarte.internal.cli.print;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.job.DefaultJob;
import co.baluarte.internal.method.fund.Layers;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HouseScenario;
import co.baluarte.internal.method.stress.ScenarioShock;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Prints a named default. */
public record DefaultAccount(DefaultJob.Answer answer, PrintWriter out) {

  /** A row for each segment, by column. */
  private List<Map<String, Object>> rows() {
    HouseScenario scenario = answer.losses().scenario();
    return answer.losses().losses().keySet().stream()
        .map(
            segment -> {
              Layers.Borne borne = answer.borneIn(segment);
              Map<String, Object> row = new LinkedHashMap<>();
              row.put("segment", segment.code());
              row.put("scenario_set", scenario.set());
              row.put("scenario", scenario.name());
              row.put("uncovered_loss", answer.losses().lossIn(segment));
              row.put("individual_guarantees", borne.guarantees());
              row.put("defaulters_contributions", borne.defaulters());
              row.put("house_capital", borne.house());
              row.put("survivors_contributions", borne.survivors());
              row.put("uncovered", borne.uncovered());
              return row;
            })
        .toList();
  }

  public void printCsv() {
    List<Map<String, Object>> rows = rows();
    out.println(CsvText.line(List.copyOf(rows.get(0).keySet())));
    rows.forEach(
        row -> out.println(CsvText.line(row.values().stream().map(String::valueOf).toList())));
  }

  public void printJson() throws IOException {
    out.println(new ObjectMapper().writeValueAsString(rows()));
  }

  public void printWaterfalls() {
    for (Segment segment : answer.losses().losses().keySet()) {
      Layers.Borne borne = answer.borneIn(segment);
      Grid layers =
          new Grid("layer", "pesos")
              .add("loss above margin", answer.losses().lossIn(segment))
              .add("their individual guarantees", borne.guarantees())
              .add("defaulters' contributions", borne.defaulters())
              .add("house capital", borne.house())
              .add("survivors' contributions", borne.survivors());
      borne.bySurvivor().entrySet().stream()
          .filter(cost -> cost.getValue() > 0)
          .sorted(Map.Entry.<Layers.Stake, Long>comparingByValue().reversed())
          .forEach(cost -> layers.add("  of which " + cost.getKey().member(), cost.getValue()));
      layers
          .add("left uncovered", borne.uncovered())
          .print(
              out,
              "Waterfall, "
                  + segment.code()
                  + ", on "
                  + fund(requireNonNull(answer.layers().get(segment))));
    }
  }

  private static String fund(Layers layers) {
    return layers.paidIn()
        ? "the fund paid in"
        : layers.hasFund() ? "the computed fund" : "no fund";
  }

  public void printShocks(List<ScenarioShock> shocks) {
    Grid grid = new Grid("segment", "family", "lowest", "highest");
    shocks.forEach(
        row ->
            grid.add(
                row.segment(),
                row.family(),
                Grid.percent(row.lowest(), 2),
                Grid.percent(row.highest(), 2)));
    grid.print(out, "Price shocks");
  }

  public void printCash(List<Long> needs) {
    Grid grid = new Grid("by business day", "pesos");
    IntStream.range(0, needs.size()).forEach(day -> grid.add(day + 1, needs.get(day)));
    grid.print(out, "Cash needed, less the pesos that they pledged");
  }
}
