package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.Store;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs everything on the sample. */
@Command(name = "demo", description = "Run everything on the synthetic sample in data/.")
final class DemoCommand implements Callable<Integer> {
  record DemoOnRealStore(String store) implements Refusal {}

  private static final String FIRST_DAY = "2023-03-03";
  private static final String LAST_DAY = "2023-06-09";
  private static final String MONTH = "2023-06";

  @Spec private CommandSpec spec;
  @Mixin private StoreFlag store;
  @Mixin private SparkFlags spark;

  @Override
  public Integer call() {
    Store existing = Store.open(store.location(spark));
    if (existing.runIds().stream().anyMatch(id -> !existing.run(id).orElseThrow().synthetic())) {
      throw new DemoOnRealStore(existing.location().toString()).exception();
    }
    String data =
        "--data=" + Path.of(System.getProperty(Conf.HOME_PROPERTY, "."), "data").normalize();
    List<List<String>> steps =
        List.of(
            List.of("deltas", "--from=2022-07", "--to=" + MONTH, data),
            List.of("stress", "--from=" + FIRST_DAY, "--to=" + LAST_DAY, data),
            List.of("why", "--from=2023-05-31", "--to=" + LAST_DAY, data),
            List.of("fund", "--month=" + MONTH, data),
            List.of("backtest", "--from=" + FIRST_DAY, "--to=" + LAST_DAY, data),
            List.of("report", "--month=" + MONTH),
            List.of("report", "--date=" + LAST_DAY));
    PrintWriter out = spec.commandLine().getOut();
    for (List<String> step : steps) {
      out.println(System.lineSeparator() + "== baluarte " + String.join(" ", step));
      out.flush();
      int status =
          Commands.run(
              out,
              spec.commandLine().getErr(),
              Stream.of(step, List.of("--store=" + store.given()), spark.arguments())
                  .flatMap(List::stream)
                  .toArray(String[]::new));
      if (status != 0) {
        return status;
      }
    }
    out.println(
        System.lineSeparator()
            + "Both packs are in "
            + ReportCommand.defaultFolder(existing.location()).toAbsolutePath()
            + ". Open the .html files in a browser; for English, run report with --lang en.");
    return 0;
  }
}
