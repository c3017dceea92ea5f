package co.baluarte.internal.input.bulletin.page;

/** Where a bulletin prints something. A PDF has no line, and a text may have no page: 0. */
public record Place(int page, int line) {
  @Override
  public String toString() {
    if (page == 0) {
      return "line " + line;
    }
    return line == 0 ? "p. " + page : "p. " + page + ", line " + line;
  }
}
