package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.PackFolderFlag;
import co.baluarte.internal.cli.print.Columns;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.ApprovalJob;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Motion;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.job.StoreBefore;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.deltas.MemberNotice;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Puts a month's deltas in force, and writes the notice for members. */
@Command(
    name = ApprovalJob.COMMAND,
    description =
        "Put the deltas of a month's pack in force, as an edition in the data folder, and write the"
            + " notice for members.")
final class ApproveCommand extends InputsCommand {

  record ApproveNeedsFolder() implements Refusal {}

  record EditionInForce(LocalDate date, String folder) implements Line {}

  record ApprovalNotPriced(YearMonth month) implements Line {}

  @Mixin private PackFolderFlag folder;

  @Option(
      names = "--month",
      required = true,
      paramLabel = "MONTH",
      description = "The month of the pack, like 2022-09.")
  private YearMonth month = YearMonth.from(LocalDate.EPOCH);

  @Option(names = "--by", required = true, paramLabel = "NAME", description = "Who approves.")
  private String by = "";

  @Option(
      names = "--minutes",
      required = true,
      paramLabel = "TEXT",
      description = "The minutes in which it was decided.")
  private String minutes = "";

  @Option(
      names = "--reject",
      paramLabel = "LEG/HEDGE",
      description = "A pair that keeps its delta. Repeatable.")
  private List<String> rejected = new ArrayList<>();

  @Option(
      names = "--reconsider",
      paramLabel = "LEG/HEDGE",
      description =
          "A pair whose new delta is approved, though it was rejected before. Repeatable.")
  private List<String> reconsidered = new ArrayList<>();

  @Option(
      names = "--credit",
      paramLabel = "LEG/HEDGE=CREDIT",
      description = "A pair's new credit, like BCOLOMBIA/COLCAP=45%%. Repeatable.")
  private List<String> credits = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first day in force. Default: the month's first business day.")
  private @Nullable LocalDate from;

  @Option(names = "--trial", description = "Show the effect, and write nothing.")
  private boolean trial;

  @Override
  public Integer call() {
    Terminal terminal = terminal();
    Motion motion = new Motion(month, by, minutes, rejected, reconsidered, credits, from);
    RunRequest request = request(new Question.Deltas(month, month, false));
    Path data = localData(request);
    Store completed = store.open(spark, terminal).requireSound();
    ApprovalJob.Decided decided;
    Wording wording;
    try (Progress progress = new Progress(terminal)) {
      PreparedRequest prepared = PreparedRequest.of(request, spark.runner(progress));
      Path editions =
          prepared.request().rules().rulebooks().stream()
              .findFirst()
              .orElse(data.resolve("rulebook"));
      wording =
          new Wording(Language.ES, prepared.rules().aliases().tickersOn(month.atEndOfMonth()));
      try (Jobs jobs = prepared.jobs(StoreBefore.NONE);
          ApprovalJob job = jobs.approval(motion, prepared.editions(), completed, editions)) {
        decided = job.decide();
        if (!trial) {
          job.putInForce(decided, new RunWriter(completed.location(), spark::context, progress));
        }
      }
    }

    print(decided, terminal);
    if (trial) {
      terminal.show(new JobCommand.TrialNotStored(completed.location().toString()));
    } else if (!decided.folders().isEmpty()) {
      decided
          .folders()
          .keySet()
          .forEach(edition -> terminal.show(new EditionInForce(edition.inForce(), edition.name())));
      new MemberNotice(decided, wording)
          .write(folder.folder(completed.location()))
          .forEach(terminal.out()::println);
    }
    terminal.out().flush();
    decided.consequences().forEach(terminal::tell);
    return 0;
  }

  /**
   * An edition that rested on other rules than the data folder's would mean something else to
   * {@code daily}.
   */
  private static Path localData(RunRequest request) {
    String data = request.inputs().data();
    if (data == null
        || !Files.isDirectory(Path.of(data))
        || !request.rules().rulebooks().isEmpty()
        || request.rules().edition() != null) {
      throw new ApproveNeedsFolder().exception();
    }
    return Path.of(data);
  }

  private void print(ApprovalJob.Decided decided, Terminal terminal) {
    if (decided.synthetic()) {
      terminal.show(new JobCommand.FiguresSynthetic());
    }
    new Columns<>(decided.rows())
        .add("segment", Approval::segment)
        .add("pair", row -> row.leg() + "/" + row.hedge())
        .add("figure", Approval::figure)
        .add("before", row -> shown(row, row.valueBefore()))
        .add("after", row -> shown(row, row.valueAfter()))
        .add("decision", row -> terminal.say(row.approved() ? "approved" : "rejected"))
        .grid()
        .print(terminal, terminal.say("decided", month));
    Map<Segment, Approval> priced = new TreeMap<>();
    decided.rows().stream()
        .filter(row -> row.marginBefore() != null)
        .forEach(row -> priced.put(row.segment(), row));
    new Columns<>(List.copyOf(priced.values()))
        .add("segment", Approval::segment)
        .add("margin before", Approval::marginBefore)
        .add("margin after", Approval::marginAfter)
        .add("cover 2 before", Approval::cover2Before)
        .add("cover 2 after", Approval::cover2After)
        .grid()
        .print(terminal, terminal.say("approval_effect"));
    if (priced.isEmpty()) {
      terminal.tell(new ApprovalNotPriced(month));
    }
  }

  private static Grid.Figure shown(Approval row, double value) {
    return row.figure() == Approval.Figure.CREDIT ? Grid.percent(value, 1) : Grid.decimal(value, 2);
  }
}
