package co.baluarte.internal.cli.print;

import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import java.io.PrintWriter;

/** Says what a pack concludes, what it lacks and how to add that, and where it is. */
public record PackAccount(Pack pack, Folder folder, Terminal terminal) {

  public void printVerdicts() {
    Document document = pack.document();
    PrintWriter out = terminal.out();
    if (!document.banner().isEmpty()) {
      out.println(document.banner());
    }
    out.println(document.title());
    for (Verdict verdict : document.verdicts()) {
      out.println(
          "  " + Verdict.title(verdict.segment(), document.wording()) + ". " + verdict.answer());
      verdict.notices().stream()
          .filter(notice -> notice.level() == Notice.Level.NOTE)
          .forEach(notice -> out.println("    " + notice.text()));
    }
    out.println();
    out.flush();
  }

  /**
   * What it replaces, and its warnings and missing parts, each with the command that the pack
   * leaves unsaid.
   */
  public void printGaps() {
    Wording wording = pack.document().wording();
    pack.document().history().forEach(line -> terminal.err().println(Grid.printable(line)));
    for (Notice notice : pack.document().gaps()) {
      terminal
          .err()
          .println(
              Grid.printable(
                  notice.command().isEmpty()
                      ? notice.text()
                      : wording.say("terminal.run", notice.text(), notice.command())));
    }
    terminal.err().flush();
  }

  /** A proposal is listed as its folder. */
  public void printFiles() {
    pack.files().stream()
        .map(file -> folder.address(file.split("/", 2)[0]))
        .distinct()
        .forEach(terminal.out()::println);
    terminal.out().flush();
  }
}
