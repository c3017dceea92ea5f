package co.baluarte.internal.input.bulletin.page;

import co.baluarte.internal.input.cell.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The lines of a bulletin saved as text. Tabs part cells, and form feeds part pages. */
public final class TextLines {
  private static final Pattern BORDER = Pattern.compile("\\s*--[-\\s]*");
  private static final Pattern NUMBER_THEN_TAB = Pattern.compile("\\s*\\d+\\.\t[^\t]+");

  private TextLines() {}

  public static List<Line> of(String text) {
    List<Line> lines = new ArrayList<>();
    int page = text.indexOf('\f') < 0 ? 0 : 1;
    int number = 0;
    boolean afterBreak = false;
    for (String raw : Normalizer.normalize(text, Normalizer.Form.NFC).lines().toList()) {
      page += (int) raw.chars().filter(letter -> letter == '\f').count();
      Place place = new Place(page, ++number);
      String line = raw.replaceAll("[\\f\\p{Cf}]", "").replaceAll("\\p{Zs}", " ");
      boolean empty = line.isBlank() || BORDER.matcher(line).matches();
      if (empty) {
        lines.add(new Line.Words("", place));
      } else if (line.indexOf('\t') < 0 || NUMBER_THEN_TAB.matcher(line).matches()) {
        lines.add(new Line.Words(line, place));
      } else {
        List<String> cells = Arrays.stream(line.split("\t", -1)).map(Text::clean).toList();
        lines.add(new Line.Cells(cells, place, afterBreak || raw.indexOf('\f') >= 0));
      }
      afterBreak = empty;
    }
    return lines;
  }
}
