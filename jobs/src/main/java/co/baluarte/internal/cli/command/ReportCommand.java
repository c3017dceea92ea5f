package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.PackFolderFlag;
import co.baluarte.internal.cli.flag.RulebookFlag;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.flag.StrictFlag;
import co.baluarte.internal.cli.print.DoubtsDigest;
import co.baluarte.internal.cli.print.PackAccount;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.Filing;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.job.StoreBefore;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.deltas.RecalibrationPack;
import co.baluarte.internal.report.member.MemberStatement;
import co.baluarte.internal.report.stress.StressPack;
import co.baluarte.internal.store.record.Store;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a pack from the store. Only a member's statement starts Spark. */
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
      description =
          "Write that member's statement, or its copy of a month's pack. It tells of no other.")
  private @Nullable String member;

  @Override
  public Integer call() {
    if (date != null && month != null) {
      throw new DayAndMonth().exception();
    }
    Terminal terminal = Terminal.of(spec);
    if (data != null || !decisions.isEmpty()) {
      decide(new Terminal(terminal.err(), terminal.err(), terminal.chosen()));
    }
    Store completed = store.open(spark, terminal);
    Folder target = folder.folder(completed.location());
    Pack pack = write(completed, target, terminal);
    PackAccount account = new PackAccount(pack, target, terminal);
    account.printVerdicts();
    account.printFiles();
    DoubtsDigest.print(pack.doubts(), terminal);
    account.printGaps();
    return strict.status(pack.doubts());
  }

  private Pack write(Store completed, Folder target, Terminal terminal) {
    Language language = terminal.languageOfPacks();
    if (month != null) {
      return RecalibrationPack.write(
          completed, month, rulebook.folders(), new Audience(language, member), target);
    }
    if (member == null) {
      return StressPack.write(completed, date, language, target);
    }
    try (Progress progress = new Progress(terminal)) {
      return new MemberStatement(completed, date, member, language)
          .write(spark.runner(progress), rulebook.folders(), target);
    }
  }

  /** Stores the decisions as {@code decide} does, but only if they close a doubt. */
  private void decide(Terminal terminal) {
    RunRequest request =
        new RunRequest(
            new Question.Decide(null),
            new RunRequest.Inputs(
                data, Map.of(InputKind.DECISIONS, decisions), null, ReadOptions.DEFAULT),
            RunRequest.RuleChoice.DEFAULT);
    Store before = Store.openExisting(store.location(spark));
    try (Progress progress = new Progress(terminal);
        Jobs jobs =
            PreparedRequest.of(request, spark.runner(progress))
                .jobs(StoreBefore.of(() -> before))) {
      if (!jobs.closesAStoredDoubt()) {
        return;
      }
    }
    new DecideCommand().record(request, before.location(), Filing.USUAL, spark, terminal);
  }
}
