package co.baluarte.internal.cli.print;

import co.baluarte.internal.input.bulletin.BulletinImport;
import co.baluarte.internal.input.bulletin.Draft;
import co.baluarte.internal.input.bulletin.Notice;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.edition.EditionDiff;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.RankedChanges;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Catalogue;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.rulebook.Citation;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Tells what was drafted from a bulletin, what is left to settle, and what changed. */
public final class ImportAccount {
  private static final int SHOWN = 8;

  private ImportAccount() {}

  public static void print(
      BulletinImport imported, List<Finding> slips, List<Path> rulebooks, Terminal terminal) {
    terminal.print(
        "articles_read", imported.bulletin(), String.join(", ", imported.articlesRead()));
    if (!imported.otherArticles().isEmpty()) {
      terminal.print("articles_not_read", String.join(", ", imported.otherArticles()));
    }
    terminal.out().println();
    imported.drafts().forEach(draft -> describe(draft, terminal));
    for (Draft draft : imported.drafts()) {
      Optional.ofNullable(draft.folder().previous())
          .ifPresent(before -> changes(before, draft.folder(), terminal));
    }
    slips.forEach(
        slip ->
            terminal.print(
                "check_slip",
                Catalogue.place(slip.origin(), terminal.language()),
                slip.observation()));
    boolean settled = imported.drafts().stream().allMatch(draft -> draft.unread().isEmpty());
    terminal.print(settled ? "to_price" : "to_price_later");
    terminal.out().println(impactCommand(rulebooks, imported.inForce()));
  }

  /** The command that prices the editions of a day against those of the day before. */
  static String impactCommand(List<Path> rulebooks, LocalDate inForce) {
    String flags =
        rulebooks.stream()
            .map(folder -> " --rulebook " + quoted(folder))
            .collect(Collectors.joining());
    return "  ./baluarte impact --data data"
        + flags
        + " --before "
        + inForce.minusDays(1)
        + " --after "
        + inForce;
  }

  private static void describe(Draft draft, Terminal terminal) {
    EditionFolder folder = draft.folder();
    long assumed = folder.citations().stream().mapToLong(Citation::assumedCells).sum();
    terminal.print("drafted", folder.name(), assumed);
    EditionCheck.printInherited(folder, terminal);
    if (folder.previous() == null) {
      terminal.out().println("  " + terminal.say("first_edition"));
    }
    draft.remarks().forEach(remark -> terminal.out().println(line(remark, terminal)));
    if (!draft.unread().isEmpty()) {
      terminal.print("not_read", draft.unread().size(), RuleTable.UNREAD.fileName());
      draft.unread().forEach(unread -> terminal.out().println(line(unread, terminal)));
    }
    terminal.out().println();
  }

  private static String line(Notice notice, Terminal terminal) {
    String text = notice.text().isEmpty() ? "" : " \"" + Text.shown(notice.text()) + "\"";
    return Grid.printable(
        "  " + notice.source() + ": " + notice.what().in(terminal.language()) + text);
  }

  private static void changes(EditionFolder before, EditionFolder after, Terminal terminal) {
    RankedChanges changes = RankedChanges.between(before, after);
    String since = terminal.say("since", after.part(), before.inForce()) + ": ";
    largest(since + terminal.word("fluctuations changed"), changes.fluctuations(), terminal);
    largest(since + terminal.word("other figures changed"), changes.otherFigures(), terminal);
    rows(since + terminal.word("rows added"), changes.added(), terminal);
    rows(since + terminal.word("rows dropped"), changes.dropped(), terminal);
    terminal.out().println();
  }

  private static void largest(String title, List<EditionDiff.Change> changes, Terminal terminal) {
    Grid grid = new Grid("row", "column", "before", "after");
    changes.stream()
        .limit(SHOWN)
        .forEach(
            change ->
                grid.add(
                    change.row(), terminal.word(change.column()), change.before(), change.after()));
    grid.print(terminal, terminal.say("largest_first", title, changes.size()));
    if (changes.isEmpty()) {
      terminal.out().println(title + ": 0.");
    }
  }

  private static void rows(String title, List<EditionDiff.Change> changes, Terminal terminal) {
    Map<RuleTable, List<String>> byTable = new EnumMap<>(RuleTable.class);
    changes.forEach(
        change ->
            byTable.computeIfAbsent(change.table(), table -> new ArrayList<>()).add(change.row()));
    terminal.out().println(title + ": " + changes.size() + ".");
    byTable.forEach(
        (table, rows) -> {
          String first = rows.stream().sorted().limit(SHOWN).collect(Collectors.joining(", "));
          String more =
              rows.size() > SHOWN ? terminal.say("and_more_rows", rows.size() - SHOWN) : "";
          terminal.out().println(Grid.printable("  " + terminal.cell(table) + ": " + first + more));
        });
  }

  private static String quoted(Path folder) {
    String name = Grid.printable(folder.toString());
    return name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
