package co.baluarte.internal.cli.print;

import co.baluarte.internal.input.bulletin.BulletinImport;
import co.baluarte.internal.input.bulletin.Draft;
import co.baluarte.internal.input.bulletin.Notice;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.edition.EditionDiff;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.RankedChanges;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.rulebook.Citation;
import java.io.PrintWriter;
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
      BulletinImport imported, List<Finding> slips, List<Path> rulebooks, PrintWriter out) {
    out.println(
        imported.bulletin()
            + ". Articles read: "
            + String.join(", ", imported.articlesRead())
            + ".");
    if (!imported.otherArticles().isEmpty()) {
      out.println(
          "Also amended, and not read: " + String.join(", ", imported.otherArticles()) + ".");
    }
    out.println();
    imported.drafts().forEach(draft -> describe(draft, out));
    for (Draft draft : imported.drafts()) {
      Optional.ofNullable(draft.folder().previous())
          .ifPresent(before -> changes(before, draft.folder(), out));
    }
    slips.forEach(
        slip -> out.println(Grid.printable("Check " + slip.origin() + ": " + slip.english())));
    boolean settled = imported.drafts().stream().allMatch(draft -> draft.unread().isEmpty());
    out.println(
        settled ? "To price it on your book:" : "Once all is settled, to price it on your book:");
    out.println(impactCommand(rulebooks, imported.inForce()));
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

  private static void describe(Draft draft, PrintWriter out) {
    EditionFolder folder = draft.folder();
    long assumed = folder.citations().stream().mapToLong(Citation::assumedCells).sum();
    out.println(
        "Drafted "
            + Grid.printable(folder.name())
            + ". Cells not printed, and marked as assumed: "
            + assumed
            + ".");
    EditionCheck.inherited(folder).forEach(out::println);
    if (folder.previous() == null) {
      out.println("  There is no edition before it.");
    }
    draft.remarks().forEach(remark -> out.println(line(remark)));
    if (!draft.unread().isEmpty()) {
      out.println(
          "Not read: "
              + draft.unread().size()
              + ". No run can use this draft until each is settled in its "
              + RuleTable.UNREAD.fileName()
              + ".");
      draft.unread().forEach(unread -> out.println(line(unread)));
    }
    out.println();
  }

  private static String line(Notice notice) {
    String text = notice.text().isEmpty() ? "" : " \"" + Text.shown(notice.text()) + "\"";
    return Grid.printable("  " + notice.source() + ": " + notice.what().in(Language.EN) + text);
  }

  private static void changes(EditionFolder before, EditionFolder after, PrintWriter out) {
    RankedChanges changes = RankedChanges.between(before, after);
    String since = after.part().code() + " since " + before.inForce() + ": ";
    largest(since + "fluctuations", changes.fluctuations(), out);
    largest(since + "other figures", changes.otherFigures(), out);
    rows(since + "rows added", changes.added(), out);
    rows(since + "rows dropped", changes.dropped(), out);
    out.println();
  }

  private static void largest(String title, List<EditionDiff.Change> changes, PrintWriter out) {
    Grid grid = new Grid("row", "column", "before", "after");
    changes.stream()
        .limit(SHOWN)
        .forEach(
            change -> grid.add(change.row(), change.column(), change.before(), change.after()));
    grid.print(out, title + " changed: " + changes.size() + ". Largest first, by ratio:");
    if (changes.isEmpty()) {
      out.println(title + " changed: 0.");
    }
  }

  private static void rows(String title, List<EditionDiff.Change> changes, PrintWriter out) {
    Map<RuleTable, List<String>> byTable = new EnumMap<>(RuleTable.class);
    changes.forEach(
        change ->
            byTable.computeIfAbsent(change.table(), table -> new ArrayList<>()).add(change.row()));
    out.println(title + ": " + changes.size() + ".");
    byTable.forEach(
        (table, rows) -> {
          String first = rows.stream().sorted().limit(SHOWN).collect(Collectors.joining(", "));
          String more = rows.size() > SHOWN ? ", and " + (rows.size() - SHOWN) + " more" : "";
          out.println(Grid.printable("  " + table.code() + ": " + first + more));
        });
  }

  private static String quoted(Path folder) {
    String name = Grid.printable(folder.toString());
    return name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
