package co.baluarte.internal.report.output;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.Notice;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Verdict;
import co.baluarte.internal.report.document.Wording;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** Writes a report as one page that fetches nothing. The template escapes every text. */
public final class HtmlPage {
  /** What {@code page.mustache} is filled with. */
  record Page(
      String language,
      String title,
      String subtitle,
      String banner,
      String policy,
      String style,
      String script,
      List<Card> cards,
      List<Notice> warnings,
      String historyTitle,
      List<String> history,
      String caveatsTitle,
      List<String> caveats,
      List<Part> summary,
      String annex,
      String offPaper,
      List<Part> parts,
      List<String> signatures) {}

  record Card(String segment, Verdict verdict) {}

  record Part(int number, Section section, List<Grid> grids) {}

  record Grid(
      String key,
      String segment,
      String title,
      String note,
      String length,
      List<Entry> heads,
      List<List<Entry>> rows,
      List<List<Entry>> totals) {}

  /** {@code value} is what a figure sorts by; it is empty for text. */
  record Entry(String text, String style, String value) {}

  /** A longer table may be split between printed pages. */
  private static final int ROWS_KEPT_TOGETHER = 16;

  private static final int LONGEST_UNBROKEN = 26;
  private static final String POLICY =
      "default-src 'none'; base-uri 'none'; form-action 'none'; style-src %s; script-src %s";

  private final Document document;
  private final Wording wording;

  public HtmlPage(Document document) {
    this.document = document;
    wording = document.wording();
  }

  public String text() {
    String style = resource("page.css");
    String script = resource("sort.js");
    List<Part> parts = new ArrayList<>();
    for (Section section :
        document.sections().stream()
            .sorted(Comparator.comparing(any -> !any.isInSummary()))
            .toList()) {
      Stream<ReportTable> shown = section.tables().stream().filter(table -> table.pageRows() > 0);
      parts.add(new Part(parts.size() + 1, section, shown.map(this::grid).toList()));
    }
    int summary = (int) document.sections().stream().filter(Section::isInSummary).count();
    Page page =
        new Page(
            wording.language().code(),
            document.title(),
            document.subtitle(),
            document.banner(),
            POLICY.formatted(hash(style), hash(script)),
            style,
            script,
            document.verdicts().stream()
                .map(verdict -> new Card(Verdict.title(verdict.segment(), wording), verdict))
                .toList(),
            document.warnings(),
            document.history().isEmpty() ? "" : wording.say("title.history"),
            document.history(),
            document.caveats().isEmpty() ? "" : wording.say("title.caveats"),
            document.caveats(),
            parts.subList(0, summary),
            summary == 0 ? "" : wording.say("title.annex"),
            wording.say("note.off_paper"),
            parts.subList(summary, parts.size()),
            wording.list("signatures"));
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(name -> new StringReader(resource(name + ".mustache")))
        .compile(resource("page.mustache"))
        .execute(page);
  }

  private Grid grid(ReportTable table) {
    List<List<Cell>> shown = table.rows().subList(0, table.pageRows());
    List<Entry> heads = new ArrayList<>();
    for (String head : table.heads().subList(0, table.pageColumns())) {
      heads.add(new Entry(head, isText(shown, heads.size()) ? "" : "figure", ""));
    }
    String rest =
        shown.size() < table.rows().size()
            ? wording.say("table.shortened", shown.size(), table.rows().size())
            : "";
    return new Grid(
        table.key(),
        table.segment().map(Segment::code).orElse(""),
        table.title() + table.segment().map(segment -> " · " + wording.name(segment)).orElse(""),
        (table.note() + " " + rest).strip(),
        shown.size() > ROWS_KEPT_TOGETHER ? "long" : "short",
        heads,
        shown.stream().map(row -> entries(row, heads)).toList(),
        table.totalRow().isEmpty() ? List.of() : List.of(entries(table.totalRow(), heads)));
  }

  private static boolean isText(List<List<Cell>> rows, int column) {
    return rows.stream()
        .map(row -> row.get(column).format())
        .anyMatch(
            format -> format == Format.TEXT || format == Format.CODE || format == Format.DATE);
  }

  private List<Entry> entries(List<Cell> row, List<Entry> heads) {
    return IntStream.range(0, heads.size())
        .mapToObj(at -> entry(row.get(at), heads.get(at)))
        .toList();
  }

  private Entry entry(Cell cell, Entry head) {
    String kind = cell.format() == Format.CODE ? "code" : head.style();
    String wraps = cell.text().length() > LONGEST_UNBROKEN ? " wraps" : "";
    String value =
        cell.format().isText()
            ? ""
            : BigDecimal.valueOf(cell.number()).stripTrailingZeros().toPlainString();
    return new Entry(wording.show(cell), (kind + wraps + " " + cell.style()).strip(), value);
  }

  private static String hash(String inline) {
    return "'sha256-" + Base64.getEncoder().encodeToString(DigestUtils.sha256(inline)) + "'";
  }

  /** With the line ends that a browser hashes, however the checkout wrote them. */
  private static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
