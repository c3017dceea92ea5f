package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.DayFlags;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.store.Run;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Validates inputs. */
@Command(
    name = "check",
    description =
        "Validate the inputs against the rulebook, on every date that they hold, and write"
            + " nothing.")
public final class CheckCommand extends InputsCommand {
  @Mixin private DayFlags days;

  @Override
  public Integer call() {
    Grid files = new Grid("kind", "rows", "file");
    List<Finding> findings;
    try (Progress progress = new Progress(err());
        JobContext context = context(spark, progress)) {
      new StressJob(days.range(), List.of()).check(context);
      context.inputs().used().stream()
          .collect(
              Collectors.groupingBy(Run.InputUsed::kind, LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (kind, used) ->
                  files.add(
                      kind,
                      used.stream().mapToLong(Run.InputUsed::rows).sum(),
                      used.get(0).location()
                          + (used.size() > 1 ? " and " + (used.size() - 1) + " more" : "")));
      findings = context.findings();
    }
    files.print(out(), "The inputs can be used");
    out().flush();
    FindingsDigest.print(findings, err());
    return 0;
  }
}
