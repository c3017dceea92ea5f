package co.baluarte.internal.input;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.OwnFile;
import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the files of a data folder that look meant as inputs, and that their names keep from being
 * read.
 */
final class UnreadFiles {
  /** Results, pages and programs lie beside inputs, under like names. */
  private static final Pattern NO_TABLE =
      Pattern.compile("(?is)([._]|~\\$).*|.*\\.(html?|pdf|docx?|md|png|py|ipynb|sh|log)");

  private UnreadFiles() {}

  /**
   * {@code read} has the addresses of all that is read. A kind that a flag replaces is not looked
   * for.
   */
  static List<String> in(
      String folder, List<String> names, Map<InputKind<?>, List<String>> flags, Set<String> read) {
    List<String> wanted =
        InputKind.ALL.stream()
            .filter(kind -> flags.getOrDefault(kind, List.of()).isEmpty())
            .flatMap(kind -> kind.names().stream())
            .toList();
    return names.stream()
        .filter(
            name -> !NO_TABLE.matcher(name).matches() && !OwnFile.NAMES.contains(Text.fold(name)))
        .filter(
            name ->
                isNear(name, wanted)
                    || OwnFile.NAMES.stream()
                        .anyMatch(own -> isNear(name, List.of(own.substring(0, own.indexOf('.'))))))
        .map(name -> InputFinder.join(folder, name))
        .filter(
            path ->
                read.stream()
                    .noneMatch(
                        address ->
                            (address + "/")
                                .startsWith(Location.of(path, Map.of()).address() + "/")))
        .toList();
  }

  /** Whether any of its words is one of some names, or a slip of the fingers away from it. */
  private static boolean isNear(String name, List<String> wanted) {
    return Arrays.stream(
            Text.fold(name.replaceAll("(?<=[a-z])(?=[A-Z])", " ")).split("[^a-z]+", -1))
        .filter(word -> word.length() >= 5)
        .anyMatch(word -> wanted.stream().anyMatch(kind -> Spelling.isSlipOf(word, kind)));
  }
}
