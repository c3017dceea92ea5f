package co.baluarte.internal.input.file;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** Some neighbouring columns of a slice, as a table of their own. */
public record ColumnWindow(Slice whole, int from, int to) implements Slice {
  /** The columns from one, included, to another. */
  public static RawTable of(RawTable table, int from, int to) {
    return new RawTable(
        table.sheet(),
        '\0',
        List.of(),
        Set.of(),
        table.slices().stream().<Slice>map(slice -> new ColumnWindow(slice, from, to)).toList());
  }

  @Override
  public Cursor open(IntPredicate wanted) throws IOException {
    return new Rows(whole.open(column -> true), from, to);
  }

  private record Rows(Cursor row, int from, int to) implements Cursor {
    @Override
    public boolean next() throws IOException {
      return row.next();
    }

    @Override
    public long line() {
      return row.line();
    }

    @Override
    public int size() {
      return to - from;
    }

    @Override
    public Type type(int column) {
      return column < size() ? row.type(from + column) : Type.BLANK;
    }

    @Override
    public String text(int column) {
      return column < size() ? row.text(from + column) : "";
    }

    @Override
    public double plainNumber(int column, char decimal) {
      return column < size() ? row.plainNumber(from + column, decimal) : Double.NaN;
    }

    @Override
    public String formatted(int column) {
      return column < size() ? row.formatted(from + column) : "";
    }

    @Override
    public boolean continuesMerge(int column) {
      return column < size() && row.continuesMerge(from + column);
    }

    @Override
    public int serialOrigin() {
      return row.serialOrigin();
    }

    @Override
    public void close() throws IOException {
      row.close();
    }
  }
}
