package co.baluarte.internal.cli.command;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.cli.flag.PackFolderFlag;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Signing;
import co.baluarte.internal.report.deltas.RecalibrationPack;
import co.baluarte.internal.report.stress.StressPack;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.Store;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Puts a pack's signature on the record. It starts no Spark. */
@Command(
    name = Signing.COMMAND,
    description =
        "Record who signed a day's or a month's pack, and keep a copy of its files. This is no"
            + " proof of identity.")
final class SignCommand implements Callable<Integer> {
  record SignDayOrMonth() implements Refusal {}

  record PackSigned(String signer, boolean provisional, String store) implements Line {}

  @Spec private CommandSpec spec;
  @Mixin private StoreFlag store;
  @Mixin private SparkFlags spark;
  @Mixin private PackFolderFlag folder;

  @Option(names = "--date", paramLabel = "DATE", description = "The stress pack of this day.")
  private @Nullable LocalDate date;

  @Option(
      names = "--month",
      paramLabel = "MONTH",
      description = "The recalibration pack of this month.")
  private @Nullable YearMonth month;

  @Option(names = "--by", paramLabel = "NAME", required = true, description = "Who signs.")
  private String by = "";

  @Override
  public Integer call() {
    if ((date == null) == (month == null)) {
      throw new SignDayOrMonth().exception();
    }
    Terminal terminal = Terminal.of(spec);
    Store completed = store.open(spark, terminal);
    Folder out = folder.folder(completed.location());
    Signing signing =
        month == null
            ? new Signing(completed, out, Signature.Kind.STRESS, requireNonNull(date))
            : new Signing(completed, out, Signature.Kind.DELTAS, month.atDay(1));
    Signature signature =
        signing.sign(
            by,
            terminal.chosen().map(List::of).orElse(List.of(Language.ES, Language.EN)),
            audience ->
                month == null
                    ? StressPack.draft(completed, date, audience.language())
                    : RecalibrationPack.draft(completed, month, List.of(), audience, out),
            new RunWriter(completed.location(), spark::context, terminal::tell));
    terminal.show(
        new PackSigned(
            signature.signedBy(), signature.provisional(), completed.location().toString()));
    signature
        .files()
        .forEach(file -> terminal.out().println(file.sha256() + "  " + out.address(file.name())));
    terminal.out().flush();
    return 0;
  }
}
