package co.baluarte.internal.cli.print;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Faults;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.report.document.PlainText;
import java.io.PrintWriter;
import java.text.DecimalFormatSymbols;
import java.text.MessageFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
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

  /** A sentence of {@code results.properties}. Its arguments are written as in a table. */
  public String say(String key, Object... arguments) {
    Object[] cells = Arrays.stream(arguments).map(this::cell).toArray();
    return Grid.printable(new MessageFormat(results().getString(key), Locale.ROOT).format(cells));
  }

  /** What a line of synthetic figures begins with. */
  public String label(boolean synthetic) {
    return synthetic ? say("synthetic") + " " : "";
  }

  /** Prints such a sentence on standard output. */
  public void print(String key, Object... arguments) {
    out.println(say(key, arguments));
  }

  /** A column's head or a code, in the terminal's language. One that has no translation stays. */
  public String word(String english) {
    String key = "word." + english.replace(' ', '_');
    return results().containsKey(key) ? results().getString(key) : english;
  }

  /** A value as text. Whole numbers have separators, and dates are as the flags take them. */
  String cell(@Nullable Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return cell(new Grid.Figure(String.format(Locale.ROOT, "%,d", ((Number) value).longValue())));
    }
    if (value instanceof Grid.Figure figure) {
      DecimalFormatSymbols marks = DecimalFormatSymbols.getInstance(language().locale());
      return StringUtils.replaceChars(
          figure.text(), ",.", "" + marks.getGroupingSeparator() + marks.getDecimalSeparator());
    }
    if (value instanceof Message message) {
      return message.in(language());
    }
    return value == null
        ? "-"
        : value instanceof Coded coded ? word(coded.code()) : PlainText.of(value);
  }

  /** The same terminal, with its results going elsewhere. */
  public Terminal writingTo(PrintWriter results) {
    return new Terminal(results, err, chosen);
  }

  private ResourceBundle results() {
    return ResourceBundle.getBundle(
        Terminal.class.getPackageName() + ".results",
        language() == Language.EN ? Locale.ROOT : language().locale());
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
