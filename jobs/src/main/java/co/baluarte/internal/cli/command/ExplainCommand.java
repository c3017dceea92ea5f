package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.InputFlags;
import co.baluarte.internal.cli.flag.RulebookFlag;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.print.AccountExplanation;
import co.baluarte.internal.cli.print.CoverExplanation;
import co.baluarte.internal.cli.print.CurveExplanation;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.StressDays;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.pass.AccountDetailPass;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.store.kept.RestoredRun;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Traces a stored day's figures. */
@Command(
    name = "explain",
    description =
        "Show how a stored day's cover 2, a member's loss or an account's margin came about.")
final class ExplainCommand implements Callable<Integer> {
  record MarginsDiffer(String changes) implements Refusal {}

  record AccountWithoutMember() implements Refusal {}

  private static final int ACCOUNTS_SHOWN = 15;

  @Spec private CommandSpec spec;
  @Mixin private StoreFlag store;
  @Mixin private SparkFlags spark;
  @Mixin private InputFlags inputs;
  @Mixin private RulebookFlag rulebook;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "A day that stress has stored. Default: the last.")
  private @Nullable LocalDate date;

  @Option(
      names = "--member",
      paramLabel = "MEMBER",
      description =
          "Go down to a member's accounts. They are recomputed from the run's own inputs, or from"
              + " those given.")
  private @Nullable String member;

  @Option(
      names = "--account",
      paramLabel = "ACCOUNT",
      description = "Go down to one of its accounts' margin.")
  private @Nullable String account;

  private List<String> changes = List.of();

  private record Recomputed(DayPlan plan, List<AccountDetail> details) {}

  private record Margined(Segment segment, AccountId account) {}

  @Override
  public Integer call() {
    if (account != null && member == null) {
      throw new AccountWithoutMember().exception();
    }
    Store completed = store.open(spark, Terminal.of(spec));
    LocalDate day = completed.stressedDay(date);
    Stored<Run> run = completed.writerOf(Tables.MEMBER_RISK, Partitions.on(day)).orElseThrow();
    CoverExplanation cover = new CoverExplanation(completed, day);
    PrintWriter out = spec.commandLine().getOut();
    String heading =
        (run.row().synthetic() ? "SYNTHETIC DATA. " : "")
            + day
            + ", from run "
            + run.runId()
            + ". Amounts are pesos."
            + System.lineSeparator();
    if (member == null) {
      out.println(heading);
      cover.print(out);
      return 0;
    }
    Recomputed recomputed =
        recompute(
            completed, run, day, cover.membersUnder(member, account == null), cover.deciding());
    List<AccountDetail> details = recomputed.details();
    if (details.isEmpty()) {
      throw new AccountExplanation.NoSuchAccount(member, String.valueOf(account), day).exception();
    }
    requireSameMargins(completed, day, details);
    out.println(heading);
    if (account == null) {
      cover.printMember(member, details, ACCOUNTS_SHOWN, out);
    } else {
      for (AccountDetail detail : details) {
        new AccountExplanation(detail, out).print(cover.deciding());
        new CurveExplanation(recomputed.plan(), cover.worst(), out).print(detail);
      }
    }
    return 0;
  }

  private Recomputed recompute(
      Store completed,
      Stored<Run> run,
      LocalDate day,
      Set<String> members,
      List<WorstCover> deciding) {
    StressCommand stress = (StressCommand) JobCommand.of(run);
    try (RestoredRun kept = new RestoredRun(completed, run, spark.isOnCluster());
        Progress progress = new Progress(Terminal.of(spec));
        Jobs jobs = prepared(stress, run.row(), kept).jobs(spark, progress)) {
      StressDays.Planned planned = jobs.days().plan(DateRange.of(day), stress.scenarios.sets());
      changes = jobs.provenance().changesSince(run.row()).stream().map(Object::toString).toList();
      DayPlan plan = planned.plans().get(0);
      AccountDetailPass.Wanted wanted = new AccountDetailPass.Wanted(members, account, deciding);
      return new Recomputed(plan, jobs.accountDetails().run(planned.book(), plan, wanted));
    }
  }

  /** The run's own inputs and rules, unless others are given. */
  private StressCommand prepared(StressCommand stress, Run run, RestoredRun kept) {
    if (run.keptRules() != null) {
      stress.useKept(kept, spark);
    } else if (rulebook.arguments().isEmpty()) {
      stress.rules.useEditionsOf(run);
    }
    if (inputs.sources(spark.hadoopSettings()).has(InputKind.POSITIONS)) {
      stress.inputs = inputs;
    }
    if (!rulebook.arguments().isEmpty()) {
      stress.rules.useEditions(rulebook);
    }
    return stress;
  }

  /** An explanation of other figures than the stored ones would mislead. */
  private void requireSameMargins(Store completed, LocalDate day, List<AccountDetail> details) {
    Map<Margined, Long> recomputed = new HashMap<>();
    details.forEach(
        detail ->
            recomputed.put(
                new Margined(detail.segment(), detail.account().id()), detail.account().margin()));
    completed.forEach(
        Tables.ACCOUNT_RISK,
        Partitions.on(day),
        row ->
            recomputed.remove(
                new Margined(row.segment(), new AccountId(row.member(), row.account())),
                row.margin()));
    if (!recomputed.isEmpty()) {
      throw new MarginsDiffer(String.join(". ", changes)).exception();
    }
    changes.forEach(spec.commandLine().getErr()::println);
  }
}
