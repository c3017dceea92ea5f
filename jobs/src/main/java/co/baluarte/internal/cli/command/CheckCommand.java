package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.DayFlags;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.StoreBefore;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Validates inputs. */
@Command(
    name = "check",
    description =
        "Validate the inputs against the rulebook, on every date that they hold, and write"
            + " nothing.")
final class CheckCommand extends InputsCommand {
  record InputsUsable(boolean doubts) implements Line {}

  @Mixin private DayFlags days;

  @Override
  public Integer call() {
    Grid files = new Grid("kind", "rows", "file");
    List<StoredFinding> findings;
    Question.Stress stress = new Question.Stress(days.range(), List.of());
    Store before = Store.open(store.location(spark));
    try (Progress progress = new Progress(terminal());
        Jobs jobs =
            PreparedRequest.of(request(stress), spark.runner(progress))
                .jobs(StoreBefore.of(() -> before))) {
      findings = jobs.check(stress.days());
      Map<InputKind<?>, List<JobInputs.Used>> byKind =
          jobs.provenance().files().stream()
              .collect(
                  Collectors.groupingBy(
                      JobInputs.Used::kind, LinkedHashMap::new, Collectors.toList()));
      byKind.forEach(
          (kind, used) -> {
            String first = used.get(0).file().location();
            files.add(
                terminal().word(kind.name()),
                used.stream().mapToLong(JobInputs.Used::rows).sum(),
                used.size() > 1 ? terminal().say("and_more", first, used.size() - 1) : first);
          });
    }
    files.print(
        terminal(),
        terminal().text(new InputsUsable(findings.stream().anyMatch(StoredFinding::isOpenDoubt))));
    out().flush();
    FindingsDigest.printAll(findings, terminal());
    return strict.status(findings);
  }
}
