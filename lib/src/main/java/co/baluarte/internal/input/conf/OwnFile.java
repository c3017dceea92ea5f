package co.baluarte.internal.input.conf;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.Limits;
import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.file.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A file that adds to one of {@code conf/}, from the user's data folder.
 *
 * @param place where it was read, as in messages
 */
public record OwnFile(String name, String place, byte[] content) {
  public static final String RENAMES = "renames.csv";

  public static final List<String> NAMES =
      List.of(
          "headers.csv",
          "words.csv",
          "aliases.csv",
          RENAMES,
          "closures.csv",
          "settings.properties");

  /** Those in a folder or in its {@code conf/}, in any letter case. */
  public static List<OwnFile> in(String folder, Map<String, String> hadoopSettings) {
    List<OwnFile> own = new ArrayList<>();
    try {
      for (Location child : Location.of(folder, hadoopSettings).children()) {
        boolean nested = child.name().equalsIgnoreCase("conf") && child.isFolder();
        for (Location file : nested ? child.children() : List.of(child)) {
          if (NAMES.contains(Text.fold(file.name()))) {
            own.add(read(file));
          }
        }
      }
    } catch (IOException e) {
      throw UnreadableException.problem(folder, e).exception();
    }
    return own;
  }

  private static OwnFile read(Location file) throws IOException {
    if (file.length() > Limits.SETTINGS_BYTES) {
      throw new UnreadableException(new TextTable.SettingsTableTooLarge());
    }
    try (InputStream in = file.open(0)) {
      return new OwnFile(Text.fold(file.name()), file.address(), in.readAllBytes());
    }
  }
}
