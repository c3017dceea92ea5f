package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.PackFolderFlag;
import co.baluarte.internal.cli.flag.RulebookFlag;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.flag.StrictFlag;
import co.baluarte.internal.cli.print.DoubtsDigest;
import co.baluarte.internal.cli.print.PackAccount;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.deltas.RecalibrationPack;
import co.baluarte.internal.report.stress.StressPack;
import co.baluarte.internal.store.record.Store;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a pack from the store. It starts no Spark. */
@Command(
    name = "report",
    description =
        "Write a day's stress pack, or a month's recalibration pack: a page and a workbook.")
final class ReportCommand implements Callable<Integer> {
  record DayAndMonth() implements Refusal {}

  @Spec private CommandSpec spec;
  @Mixin private StoreFlag store;
  @Mixin private SparkFlags spark;
  @Mixin private RulebookFlag rulebook;
  @Mixin private StrictFlag strict;
  @Mixin private PackFolderFlag folder;

  @Option(
      names = "--decisions",
      paramLabel = "PATH",
      description = "Decisions to put on the store's record first, as decide does.")
  private List<String> decisions = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "A data folder. Only its decisions and its language are read.")
  private @Nullable String data;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The stress pack of a day that stress has stored. Default: the last.")
  private @Nullable LocalDate date;

  @Option(
      names = "--month",
      paramLabel = "MONTH",
      description = "The recalibration pack of a month that deltas has stored.")
  private @Nullable YearMonth month;

  @Option(
      names = "--member",
      paramLabel = "MEMBER",
      description = "Write that member's own copy, which names no other.")
  private @Nullable String member;

  @Override
  public Integer call() {
    if (date != null && month != null) {
      throw new DayAndMonth().exception();
    }
    int decided = decide();
    if (decided != 0) {
      return decided;
    }
    Terminal terminal = Terminal.of(spec);
    Store completed = store.open(spark, terminal);
    Path target = folder.folder(completed.location());
    Audience audience = new Audience(terminal.languageOfPacks(), member);
    Pack pack =
        month == null
            ? StressPack.write(completed, date, audience, target)
            : RecalibrationPack.write(completed, month, rulebook.folders(), audience, target);
    PackAccount account = new PackAccount(pack, target, terminal);
    account.printVerdicts();
    account.printFiles();
    DoubtsDigest.print(pack.doubts(), terminal);
    account.printGaps();
    return strict.status(pack.doubts());
  }

  private int decide() {
    if (decisions.isEmpty() && data == null) {
      return 0;
    }
    List<String> flags =
        Stream.of(
                decisions.stream().map(path -> "--decisions=" + path),
                Stream.ofNullable(data).map(folder -> "--data=" + folder),
                Stream.of("--store=" + store.given()),
                spark.arguments().stream())
            .flatMap(Function.identity())
            .toList();
    return DecideCommand.ifItClosesAny(
        Store.openExisting(store.location(spark)), flags, Terminal.of(spec));
  }
}
