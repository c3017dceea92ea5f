package co.baluarte.internal.cli.command;

import co.baluarte.RefusedException;
import co.baluarte.internal.cli.flag.InputFlags;
import co.baluarte.internal.cli.flag.RulebookFlag;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.print.AccountExplanation;
import co.baluarte.internal.cli.print.CoverExplanation;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.job.Provenance;
import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Run;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Stored;
import co.baluarte.internal.store.Tables;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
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
public final class ExplainCommand implements Callable<Integer> {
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

  @Override
  public Integer call() {
    if (account != null && member == null) {
      throw new RefusedException("An account is named within its member.", "Give --member too.");
    }
    Store completed = Store.openExisting(store.location(spark));
    NavigableSet<LocalDate> stored = completed.dates(Tables.MEMBER_RISK);
    if (stored.isEmpty() || (date != null && !stored.contains(date))) {
      throw new RefusedException(
          "The store has no stress results" + (date == null ? "." : " for " + date + "."),
          "Run baluarte stress" + (date == null ? "" : " --date " + date) + " first.");
    }
    LocalDate day = date == null ? stored.last() : date;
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
    List<AccountDetail> details =
        recompute(run.row(), day, cover.membersUnder(member, account == null), cover.deciding());
    if (details.isEmpty()) {
      throw new RefusedException(
          member + " has no account " + account + " on " + day + ".",
          "See its accounts with explain --member, or in the account_risk table.");
    }
    requireSameMargins(completed, day, details);
    out.println(heading);
    if (account == null) {
      cover.printMember(member, details, ACCOUNTS_SHOWN, out);
    } else {
      details.forEach(detail -> new AccountExplanation(detail, out).print(cover.deciding()));
    }
    return 0;
  }

  private List<AccountDetail> recompute(
      Run run, LocalDate day, Set<String> members, List<WorstCover> deciding) {
    StressCommand stress = (StressCommand) JobCommand.of(run);
    if (inputs.sources(spark.hadoopSettings()).has(InputKind.POSITIONS)) {
      stress.inputs = inputs;
    }
    if (!rulebook.arguments().isEmpty()) {
      stress.rules.useEditions(rulebook);
    }
    try (Progress progress = new Progress(spec.commandLine().getErr());
        JobContext context = stress.context(spark, progress)) {
      List<AccountDetail> details =
          AccountDetail.of(context, day, stress.scenarios.sets(), members, account, deciding);
      changes = Provenance.changes(run, context);
      return details;
    }
  }

  /** An explanation of other figures than the stored ones would mislead. */
  private void requireSameMargins(Store completed, LocalDate day, List<AccountDetail> details) {
    Map<List<Object>, Long> recomputed = new HashMap<>();
    details.forEach(
        detail ->
            recomputed.put(
                List.of(detail.segment(), detail.account().id()), detail.account().margin()));
    completed.forEach(
        Tables.ACCOUNT_RISK,
        Partitions.on(day),
        row ->
            recomputed.remove(
                List.of(row.segment(), new AccountId(row.member(), row.account())), row.margin()));
    if (!recomputed.isEmpty()) {
      throw new RefusedException(
          "The inputs no longer give the stored margins. " + String.join(". ", changes) + ".",
          "Restore them, give the originals with --data, or run stress again.");
    }
    changes.forEach(spec.commandLine().getErr()::println);
  }
}
