package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.EditionsDataFlag;
import co.baluarte.internal.cli.flag.RulebookFlag;
import co.baluarte.internal.cli.print.ImportAccount;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.bulletin.BulletinImport;
import co.baluarte.internal.input.bulletin.BulletinImporter;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.finding.Finding;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "import", description = "Draft editions from a bulletin's PDF or text.")
final class ImportCommand implements Callable<Integer> {
  private static final int DONE_WITH_DOUBTS = 3;

  @Spec CommandSpec spec;
  @Mixin RulebookFlag flag;
  @Mixin private EditionsDataFlag data;

  @Parameters(index = "0", paramLabel = "BULLETIN", description = "A Boletín Normativo of CRCC.")
  private Path bulletin = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the drafts go. It then serves as --rulebook DIR.")
  private Path out = Path.of("");

  @Option(
      names = "--in-force",
      paramLabel = "DATE",
      description = "The day it takes effect. Default: the one that the bulletin gives.")
  private @Nullable LocalDate inForce;

  @Override
  public Integer call() {
    BulletinImporter importer =
        new BulletinImporter(flag.load(data.sources()), Aliases.load(Conf.installed()));
    BulletinImport imported = importer.draft(bulletin, out, inForce);

    List<Finding> slips =
        imported.drafts().stream()
            .filter(draft -> draft.unread().isEmpty())
            .flatMap(draft -> importer.check(draft).stream())
            .toList();
    ImportAccount.print(imported, slips, flag.with(out), Terminal.of(spec));
    return imported.drafts().stream().allMatch(draft -> draft.unread().isEmpty())
        ? 0
        : DONE_WITH_DOUBTS;
  }
}
