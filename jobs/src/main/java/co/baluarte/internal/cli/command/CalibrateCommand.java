package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.InputFlags;
import co.baluarte.internal.cli.print.CalibrationAccount;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.LoadedPrices;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.edition.CalibratedEdition;
import co.baluarte.internal.input.edition.EditionFiles;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.method.calibration.Calibration;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.record.StoredFinding;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Drafts editions from the price history. It starts no Spark. */
@Command(
    name = "calibrate",
    description = "Draft editions with the fluctuations that the price history asks for.")
final class CalibrateCommand extends RulebookCommand.Action {
  record NothingToCalibrate(LocalDate date) implements Refusal {}

  @Mixin private InputFlags inputs;

  @Option(
      names = "--date",
      required = true,
      paramLabel = "DATE",
      description = "The last day of prices to use. The drafts take effect on the day after.")
  private LocalDate date = LocalDate.EPOCH;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the drafts go. It then serves as --rulebook DIR.")
  private Path drafts = Path.of("");

  @Option(names = "--allow-lower", description = "Let a figure fall below the printed one.")
  private boolean mayLower;

  @Override
  public Integer call() {
    InputSources sources = inputs.chosen().find(Map.of());
    EditionLibrary rulebook = flag.load(sources);
    Diagnosis diagnosis = new Diagnosis();
    InputReader reader = new InputReader(sources, inputs.chosen().options(), Map.of());
    LoadedPrices loaded = LoadedPrices.read(reader, Closures.calendar(sources.conf()), diagnosis);
    diagnosis.refuseIfProblems();
    LocalDate last = DateRange.of(date).to();
    List<Calibration> calibrations =
        rulebook.inForce(last).stream()
            .filter(edition -> parts().contains(edition.id().part()))
            .map(edition -> Calibration.of(edition, loaded.prices(), last, mayLower))
            .filter(found -> !found.margin().isEmpty())
            .toList();
    if (calibrations.isEmpty()) {
      throw new NothingToCalibrate(last).exception();
    }
    loaded.panel().report(last, diagnosis);
    LocalDate inForce = last.plusDays(1);
    Function<Calibration, EditionFolder> draft =
        found -> rulebook.draftIn(drafts, found.edition().id().part(), inForce);
    calibrations.stream().map(draft).forEach(EditionFiles::requireAbsent);
    String label = loaded.synthetic() ? "SYNTHETIC DATA. " : "";
    CalibrationAccount account = new CalibrationAccount(terminal());
    for (Calibration found : calibrations) {
      EditionFolder base = rulebook.folderInForce(found.edition().id().part(), last).orElseThrow();
      new CalibratedEdition(found, base, last).write(draft.apply(found), label);
      account.print(found, draft.apply(found));
      found.edition().warnings(last).forEach(diagnosis::add);
    }
    terminal().out().print(terminal().label(loaded.synthetic()));
    account.printNextStep(flag.with(drafts), inForce);
    terminal().out().flush();
    FindingsDigest.printAll(
        diagnosis.findings().stream()
            .map(finding -> StoredFinding.of(last, spec.name(), finding))
            .toList(),
        terminal());
    return 0;
  }
}
