package co.baluarte.internal.cli.print;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Faults;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Language;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** A command's two streams, and the language that the user chose, if any. */
public record Terminal(PrintWriter out, PrintWriter err, Optional<Language> chosen) {

  /** The command at the root of a command line. */
  public interface Root {
    Optional<Language> language();
  }

  public static Terminal of(CommandSpec command) {
    return new Terminal(
        command.commandLine().getOut(),
        command.commandLine().getErr(),
        ((Root) command.root().userObject()).language());
  }

  public Language language() {
    return chosen.orElse(Language.EN);
  }

  public Language languageOfPacks() {
    return chosen.orElse(Language.ES);
  }

  /** The flag that gives another command the same choice. */
  public List<String> arguments() {
    return chosen.stream().map(language -> "--lang=" + language.code()).toList();
  }

  public String text(Message message) {
    return Grid.printable(message.in(language()));
  }

  /** Prints on standard output. */
  public void show(Message message) {
    out.println(text(message));
  }

  /** Prints on standard error. */
  public void tell(Message message) {
    err.println(text(message));
  }

  public void tell(RefusedException refusal) {
    Faults.lines(refusal, language()).stream().map(Grid::printable).forEach(err::println);
  }
}
