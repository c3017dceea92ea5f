package co.baluarte.internal.input.file;

import java.util.ArrayList;
import java.util.List;

/** A hidden sheet is read only when it is asked for by name. This keeps the names of the others. */
final class HiddenSheets {
  private final List<String> asked;
  private final List<String> skipped = new ArrayList<>();

  HiddenSheets(List<String> asked) {
    this.asked = asked;
  }

  boolean skips(String sheet, boolean visible) {
    boolean skips = !visible && asked.stream().noneMatch(sheet::equalsIgnoreCase);
    if (skips) {
      skipped.add(sheet);
    }
    return skips;
  }

  List<String> skipped() {
    return List.copyOf(skipped);
  }
}
