package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.ConfDirFlag;
import co.baluarte.internal.cli.flag.DialectFlags;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.InputListing;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.method.finding.AlikeFindings;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints an input as it was understood. It starts no Spark. */
@Command(
    name = "read",
    description = "Print an input as it was understood: clean UTF-8 CSV, sorted.")
final class ReadCommand implements Callable<Integer> {
  record UnknownInputKind(String kind, List<Message> hint, List<String> kinds) implements Refusal {}

  @Spec private CommandSpec spec;
  @Mixin private DialectFlags dialect;
  @Mixin private ConfDirFlag confDir;

  @Parameters(
      index = "0",
      paramLabel = "KIND",
      description =
          "prices, curves, positions, contracts, members, events, scenario-file, collateral or"
              + " decisions.")
  private String kindName = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description =
          "Files or folders. NAME=PATH gives the instrument of a price file that does not.")
  private List<String> paths = new ArrayList<>();

  @Override
  public Integer call() {
    InputKind<?> kind = kind();
    InputReader reader =
        new InputReader(
            new RunRequest.Inputs(null, Map.of(kind, paths), confDir.folder(), dialect.options())
                .find(Map.of()),
            dialect.options(),
            Map.of());
    Diagnosis diagnosis = new Diagnosis();
    Stream<List<String>> lines = InputListing.of(kind, reader, diagnosis);
    diagnosis.refuseIfProblems();
    reader.unusedColumns().forEach(diagnosis::add);
    PrintWriter out = spec.commandLine().getOut();
    lines.forEachOrdered(cells -> out.append(CsvText.line(cells)).append('\n'));
    out.flush();
    for (Finding finding : AlikeFindings.sumUp(diagnosis.findings())) {
      FindingsDigest.print(finding, Terminal.of(spec));
    }
    return 0;
  }

  private InputKind<?> kind() {
    List<String> names = InputKind.ALL.stream().map(InputKind::name).toList();
    return InputKind.ALL.stream()
        .filter(kind -> kind.isCalled(kindName))
        .findFirst()
        .orElseThrow(
            () ->
                new UnknownInputKind(kindName, Spelling.hint(kindName, names), names).exception());
  }
}
