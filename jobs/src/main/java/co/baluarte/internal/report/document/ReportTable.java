package co.baluarte.internal.report.document;

import co.baluarte.internal.method.model.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rows of cells under heads. Tables with the same key share a sheet, told apart by segment. */
public final class ReportTable {
  private final Wording wording;
  private final String key;
  private final @Nullable Segment segment;
  private final List<String> heads;
  private final List<List<Cell>> rows = new ArrayList<>();
  private List<Cell> total = List.of();
  private int pageRows = 40;
  private boolean inWorkbook = true;
  private int columnsOffPage;

  ReportTable(Wording wording, String key, @Nullable Segment segment) {
    this.wording = wording;
    this.key = key;
    this.segment = segment;
    heads = new ArrayList<>(wording.list(key + ".heads"));
  }

  /** Adds a row of cells, texts, segments, whole numbers, dates and nulls. */
  public void row(@Nullable Object... values) {
    rows.add(cells(values));
  }

  public void total(@Nullable Object... values) {
    total = cells(values);
  }

  public ReportTable moreHeads(List<String> more) {
    heads.addAll(more);
    return this;
  }

  /** The page shows only the first rows, and says so; the workbook has them all. */
  public ReportTable onPage(int most) {
    pageRows = most;
    return this;
  }

  public ReportTable workbookOnly() {
    return onPage(0);
  }

  /** For a last column that a reader of the page has no use for, such as a code. */
  public ReportTable lastColumnOffPage() {
    columnsOffPage = 1;
    return this;
  }

  public int pageColumns() {
    return heads.size() - columnsOffPage;
  }

  public ReportTable pageOnly() {
    inWorkbook = false;
    return this;
  }

  public String key() {
    return key;
  }

  public Optional<Segment> segment() {
    return Optional.ofNullable(segment);
  }

  public String title() {
    return wording.say(key + ".title");
  }

  public String note() {
    return wording.has(key + ".note") ? wording.say(key + ".note") : "";
  }

  public List<String> heads() {
    return heads;
  }

  public List<List<Cell>> rows() {
    return rows;
  }

  public List<Cell> totalRow() {
    return total;
  }

  public int pageRows() {
    return Math.min(pageRows, rows.size());
  }

  public boolean inWorkbook() {
    return inWorkbook && !rows.isEmpty();
  }

  private List<Cell> cells(@Nullable Object[] values) {
    if (values.length != heads.size()) {
      throw new IllegalArgumentException(
          key + " has " + heads.size() + " columns, not " + values.length);
    }
    return Arrays.stream(values)
        .map(value -> Cell.from(value instanceof Segment named ? wording.name(named) : value))
        .toList();
  }
}
