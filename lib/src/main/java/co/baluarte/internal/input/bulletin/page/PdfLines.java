package co.baluarte.internal.input.bulletin.page;

import co.baluarte.internal.method.finding.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;

/** The lines of a PDF. A table's cells come from its borders, so a blank cell keeps its place. */
public final class PdfLines {
  record PictureInArticle() implements Message {}

  record StruckOutText() implements Message {}

  /**
   * What a PDF prints.
   *
   * @param running its headers and footers, which {@code lines} leaves out
   */
  public record Printed(List<Line> lines, List<Line> running, int pages) {}

  private record Placed(double y, Line line) {}

  /** A line with its digits left out, so that a page's number is the same on every page. */
  private record Shape(long baseline, String text) {
    static Shape of(List<Glyph> line) {
      return new Shape(Math.round(line.get(0).baseline()), Glyph.read(line).replaceAll("\\d", ""));
    }
  }

  /** In font sizes, from one baseline to the next. */
  private static final double PARAGRAPH_GAP = 1.7;

  private final List<Line> lines = new ArrayList<>();
  private final List<Line> running = new ArrayList<>();
  private final Set<Shape> runningLines;
  private final Set<PageInk.Picture> letterhead;
  private @Nullable Lattice lastTable;

  private PdfLines(List<PageInk> pages) {
    runningLines = onMostPages(pages, page -> prose(page, Lattice.on(page)).map(Shape::of));
    letterhead = onMostPages(pages, page -> page.pictures.stream());
  }

  public static Printed of(byte[] pdf) throws IOException {
    List<PageInk> pages = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(pdf)) {
      for (PDPage page : document.getPages()) {
        pages.add(PageInk.of(page));
      }
    }
    PdfLines reader = new PdfLines(pages);
    for (int page = 0; page < pages.size(); page++) {
      reader.read(pages.get(page), new Place(page + 1, 0));
    }
    return new Printed(reader.lines, reader.running, pages.size());
  }

  private void read(PageInk page, Place place) {
    List<Lattice> tables = Lattice.on(page);
    List<Placed> placed = new ArrayList<>(obscured(page, place));
    double above = Double.POSITIVE_INFINITY;
    for (List<Glyph> line : prose(page, tables).toList()) {
      Glyph first = line.get(0);
      if (runningLines.contains(Shape.of(line))) {
        running.add(new Line.Words(Glyph.read(line), place));
      } else {
        if (first.baseline() - above > PARAGRAPH_GAP * first.size()) {
          placed.add(new Placed(first.y(), new Line.Words("", place)));
        }
        placed.add(new Placed(first.y(), new Line.Words(Glyph.read(line), place)));
        above = first.baseline();
      }
    }
    for (int index = 0; index < tables.size(); index++) {
      Lattice table = tables.get(index);
      table = index == 0 && lastTable != null ? table.continuing(lastTable) : table;
      for (int row = 0; row < table.rows(); row++) {
        List<String> cells = table.row(row, page.glyphs);
        if (!String.join("", cells).isEmpty()) {
          boolean afterBreak = index == 0 && row == 0;
          placed.add(new Placed(table.ys().get(row), new Line.Cells(cells, place, afterBreak)));
        }
      }
      lastTable = table;
    }
    placed.sort(Comparator.comparingDouble(Placed::y));
    placed.forEach(item -> lines.add(item.line()));
  }

  private List<Placed> obscured(PageInk page, Place place) {
    List<Placed> found = new ArrayList<>();
    for (PageInk.Picture picture : page.pictures) {
      if (!letterhead.contains(picture)) {
        found.add(new Placed(picture.top(), new Line.Obscured(new PictureInArticle(), "", place)));
      }
    }
    List<Stroke> loose =
        page.level.stream().filter(line -> page.upright.stream().noneMatch(line::meets)).toList();
    List<Glyph> struck =
        page.glyphs.stream()
            .filter(glyph -> loose.stream().anyMatch(line -> line.strikes(glyph)))
            .toList();
    for (List<Glyph> line : Glyph.inLines(struck)) {
      Line obscured = new Line.Obscured(new StruckOutText(), Glyph.read(line), place);
      found.add(new Placed(line.get(0).baseline(), obscured));
    }
    return found;
  }

  private static Stream<List<Glyph>> prose(PageInk page, List<Lattice> tables) {
    return Glyph.inLines(
        page.glyphs.stream()
            .filter(glyph -> tables.stream().noneMatch(table -> table.holds(glyph)))
            .toList())
        .stream();
  }

  /** The cover may have a letterhead of its own. */
  private static <T> Set<T> onMostPages(List<PageInk> pages, Function<PageInk, Stream<T>> items) {
    return pages.stream()
        .flatMap(page -> items.apply(page).distinct())
        .collect(Collectors.groupingBy(item -> item, Collectors.counting()))
        .entrySet()
        .stream()
        .filter(entry -> entry.getValue() >= Math.max(2, pages.size() - 1))
        .map(entry -> entry.getKey())
        .collect(Collectors.toSet());
  }
}
