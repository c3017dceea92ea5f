package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.PackFolderFlag;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.flag.StrictFlag;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.record.Store;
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
@Command(name = "demo", description = "Run monthly and daily on the synthetic sample in data/.")
final class DemoCommand implements Callable<Integer> {
  record DemoOnRealStore(String store) implements Refusal {}

  record DemoDone(String folder) implements Line {}

  private static final String LAST_DAY = "2023-06-09";
  private static final String MONTH = "2023-06";

  @Spec private CommandSpec spec;
  @Mixin private StoreFlag store;
  @Mixin private SparkFlags spark;

  @Override
  public Integer call() {
    Store existing = Store.open(store.location(spark));
    if (existing.holdsRealResults()) {
      throw new DemoOnRealStore(existing.location().toString()).exception();
    }
    String data =
        "--data=" + Path.of(System.getProperty(Conf.HOME_PROPERTY, "."), "data").normalize();
    List<List<String>> steps =
        List.of(
            List.of("monthly", "--month=" + MONTH, data),
            List.of("daily", "--date=" + LAST_DAY, data));
    Terminal terminal = Terminal.of(spec);
    PrintWriter out = terminal.out();
    for (List<String> step : steps) {
      out.println(System.lineSeparator() + "== baluarte " + String.join(" ", step));
      out.flush();
      int status =
          Commands.run(
              out,
              terminal.err(),
              Stream.of(
                      step,
                      List.of("--store=" + store.given()),
                      spark.arguments(),
                      terminal.arguments())
                  .flatMap(List::stream)
                  .toArray(String[]::new));
      if (status != 0 && status != StrictFlag.OPEN_DOUBTS) {
        return status;
      }
    }
    out.println();
    terminal.show(new DemoDone(PackFolderFlag.usual(existing.location()).home()));
    return 0;
  }
}
