package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.DoubtsDigest;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Rerun;
import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.job.Runner;
import co.baluarte.internal.job.StoreBefore;
import co.baluarte.internal.job.StressedDay;
import co.baluarte.internal.load.Trade;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.whatif.TradeDesk;
import co.baluarte.internal.whatif.TradeEffect;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Tries one trade on a day's book, and stores nothing. */
@Command(
    name = "trade",
    description =
        "Show what a trade would do to an account's margin, its group's worst loss and cover 2.")
final class TradeCommand extends InputsCommand {
  record NotATrade(String text) implements Refusal {}

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "Default: the last day of the positions, or with no inputs the last stored day.")
  private @Nullable LocalDate date;

  @Option(
      names = "--member",
      required = true,
      paramLabel = "MEMBER",
      description = "The member that trades.")
  private String member = "";

  @Option(
      names = "--account",
      required = true,
      paramLabel = "ACCOUNT",
      description = "Its account.")
  private String account = "";

  @Parameters(
      arity = "1..*",
      paramLabel = "INSTRUMENT=QUANTITY",
      description = "The trade's legs, like ECOPETROL=50000. A sale is negative.")
  private List<String> legs = new ArrayList<>();

  /** With no positions given, the book is the one that the store kept of the day. */
  @Override
  public Integer call() {
    List<Trade> trade = legs.stream().map(this::leg).toList();
    RunRequest request = request(stressOf(date));
    try (Progress progress = new Progress(terminal())) {
      Runner runner = spark.runner(progress);
      if (request.inputs().data() != null
          || request.inputs().paths().containsKey(InputKind.POSITIONS)) {
        return answer(PreparedRequest.of(request, runner), trade, progress, jobs -> {});
      }
      Store completed = store.open(spark, terminal());
      LocalDate day = completed.stressedDay(date);
      try (Rerun rerun =
          new Rerun(
              completed,
              completed.writerOf(Tables.MEMBER_RISK, Partitions.on(day)).orElseThrow(),
              runner)) {
        return answer(
            rerun.changedBy(request.asking(stressOf(day))),
            trade,
            progress,
            jobs -> rerun.requireUnchanged(jobs, request.inputs().paths().keySet()));
      }
    }
  }

  private int answer(
      PreparedRequest request, List<Trade> trade, Progress progress, Consumer<Jobs> check) {
    Terminal terminal = terminal();
    try (Jobs jobs = request.jobs(StoreBefore.NONE)) {
      List<StoredFinding> findings = jobs.answer(request.question()).findings();
      check.accept(jobs);
      StressedDay day = jobs.stressedDay();
      List<TradeDesk.Tried> tried = day.tryTrades(trade, Collections.nCopies(trade.size(), "one"));
      progress.close();
      tried.stream()
          .flatMap(one -> one.warnings().stream())
          .distinct()
          .forEach(warning -> terminal.print("trade_warning", warning.observation()));
      terminal
          .out()
          .println(
              terminal.label(jobs.journal().isSynthetic())
                  + terminal.say("trade_of", member, account, day.date()));
      tried.forEach(
          one ->
              terminal
                  .out()
                  .println(
                      "  "
                          + terminal.say(
                              "trade_leg",
                              one.leg().instrument(),
                              Grid.decimal(
                                  one.leg().quantity(), one.leg().quantity() % 1 == 0 ? 0 : 4))));
      terminal.out().println();
      tried.stream()
          .map(TradeDesk.Tried::effect)
          .distinct()
          .forEach(effect -> print(effect, terminal));
      if (findings.stream().anyMatch(StoredFinding::isOpenDoubt)) {
        terminal.show(new JobCommand.FiguresProvisional());
      }
      terminal.out().flush();

      DoubtsDigest.printBriefly(findings, terminal);
      return strict.status(findings);
    }
  }

  private static void print(TradeEffect effect, Terminal terminal) {
    Grid grid = new Grid("pesos", "before", "after", "change");
    row(grid, terminal.say("trade_margin"), effect.marginBefore(), effect.marginAfter());
    row(
        grid,
        terminal.say("trade_group", effect.group()),
        effect.groupLossBefore(),
        effect.groupLossAfter());
    row(grid, terminal.say("trade_cover"), effect.cover2Before(), effect.cover2After());
    grid.print(terminal, terminal.say("trade_in", effect.segment()));
  }

  private static void row(Grid grid, String figure, long before, long after) {
    grid.add(figure, before, after, Grid.signed(after - before));
  }

  private static Question stressOf(@Nullable LocalDate day) {
    return new Question.Stress(day == null ? null : DateRange.of(day), List.of());
  }

  private Trade leg(String text) {
    int equals = text.lastIndexOf('=');
    if (equals < 1) {
      throw new NotATrade(text).exception();
    }
    return new Trade(
        member, account, text.substring(0, equals), text.substring(equals + 1), Market.CASH.code());
  }
}
