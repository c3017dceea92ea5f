package co.baluarte.internal.cli.command;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.cli.flag.InputFlags;
import co.baluarte.internal.cli.flag.RulebookFlag;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.print.AccountExplanation;
import co.baluarte.internal.cli.print.CoverExplanation;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.RecomputedAccounts;
import co.baluarte.internal.job.Rerun;
import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.stress.NamedScenario;
import co.baluarte.internal.pass.AccountDetailPass;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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

  @Option(
      names = "--group",
      paramLabel = "GROUP",
      description = "Go down to a group's accounts, in its own worst scenario.")
  private @Nullable String group;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "Value the accounts in this scenario.")
  private @Nullable String scenario;

  @Override
  public Integer call() {
    if (account != null && member == null) {
      throw new AccountWithoutMember().exception();
    }
    Store completed = store.open(spark, Terminal.of(spec));
    LocalDate day = completed.stressedDay(date);
    Stored<Run> run = completed.writerOf(Tables.MEMBER_RISK, Partitions.on(day)).orElseThrow();
    CoverExplanation cover = new CoverExplanation(completed, day);
    Terminal terminal = Terminal.of(spec);
    String heading =
        terminal.label(run.row().synthetic())
            + terminal.say("explaining", day, run.runId())
            + System.lineSeparator();
    if (member == null && group == null) {
      List<? extends NamedScenario> asked = scenario == null ? List.of() : cover.named(scenario);
      terminal.out().println(heading);
      cover.print(asked, terminal);
      return 0;
    }

    List<String> shown = member != null ? List.of(member) : cover.clearersOf(requireNonNull(group));
    Set<String> holders =
        shown.stream()
            .flatMap(one -> cover.membersUnder(one, account == null).stream())
            .collect(Collectors.toSet());
    List<? extends NamedScenario> scenarios =
        scenario != null
            ? cover.named(scenario)
            : member != null ? cover.deciding() : cover.worstFor(shown.get(0));
    AccountDetailPass.Wanted wanted =
        new AccountDetailPass.Wanted(holders, account == null ? null : Set.of(account), scenarios);
    RecomputedAccounts recomputed = recompute(completed, run, day, shown.get(0), wanted);
    recomputed.changes().forEach(change -> terminal.tell(change.line()));

    terminal.out().println(heading);
    if (account == null) {
      shown.forEach(
          one ->
              cover.printMember(
                  one, recomputed.accounts().details(), scenarios, ACCOUNTS_SHOWN, terminal));
      cover.printOwnWorst(shown.get(0), terminal);
    } else {
      AccountExplanation.print(
          recomputed.accounts(),
          cover.worst(),
          scenarios,
          new Sources(completed).wording(terminal.language(), run, day),
          terminal);
    }
    return 0;
  }

  /** From the run's own inputs and rules, unless others are given. */
  private RecomputedAccounts recompute(
      Store completed,
      Stored<Run> run,
      LocalDate day,
      String member,
      AccountDetailPass.Wanted wanted) {
    RunRequest.Inputs given = inputs.chosen();
    boolean hasBook = given.find(spark.hadoopSettings()).has(InputKind.POSITIONS);
    try (Progress progress = new Progress(Terminal.of(spec));
        Rerun rerun = new Rerun(completed, run, spark.runner(progress))) {
      PreparedRequest request = rerun.asItWasBut(hasBook ? given : null, rulebook.folders());
      return RecomputedAccounts.of(completed, day, request, member, wanted);
    }
  }
}
