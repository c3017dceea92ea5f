package co.baluarte.internal.cli.print;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A wide table, with each head written beside what goes under it. */
public final class Columns<R> {
  private final List<R> rows;
  private final List<String> heads = new ArrayList<>();
  private final List<Function<R, @Nullable Object>> values = new ArrayList<>();

  public Columns(List<R> rows) {
    this.rows = rows;
  }

  public Columns<R> add(String head, Function<R, @Nullable Object> value) {
    heads.add(head);
    values.add(value);
    return this;
  }

  public Grid grid() {
    Grid grid = new Grid(heads.toArray(String[]::new));
    cells().forEach(row -> grid.add(row.toArray()));
    return grid;
  }

  List<String> heads() {
    return heads;
  }

  Stream<Stream<@Nullable Object>> cells() {
    return rows.stream().map(row -> values.stream().map(value -> value.apply(row)));
  }
}
