package co.baluarte.internal.input.cell;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file's cells say of the order of day and month. */
public final class DateEvidence {
  private static final int REMEMBERED = 50_000;
  private static final int TELLING_RUN = 5;

  private final Set<String> seen = new HashSet<>();
  private int dayFirst;
  private int monthFirst;
  private int ambiguous;
  private boolean weekendIfDayFirst;
  private boolean weekendIfMonthFirst;
  private boolean dotted;
  private boolean swappableDateCell;
  private boolean lateDateCell;
  private String doubtful = "";
  private long doubtfulLine;

  public void see(Cells record, int column) {
    Cells.Type type = record.type(column);
    if (type == Cells.Type.DATE) {
      LocalDate date = record.date(column);
      lateDateCell |= date.getDayOfMonth() > 12;
      swappableDateCell |= date.getDayOfMonth() != date.getMonthValue();
    } else if (type != Cells.Type.BLANK
        && seen.size() < REMEMBERED
        && seen.add(record.text(column))) {
      see(record.text(column), record.line());
    }
  }

  private void see(String text, long line) {
    DateText date = DateText.of(text);
    if (!date.ordered() || !date.isDate()) {
      return;
    }
    if (date.isAmbiguous()) {
      dotted |= text.indexOf('.') == 1 || text.indexOf('.') == 2;
      weekendIfDayFirst |= isOff(date.dayFirst());
      weekendIfMonthFirst |= isOff(date.monthFirst());
      if (ambiguous++ == 0) {
        doubtful = text;
        doubtfulLine = line;
      }
    } else if (date.monthFirst() == null && date.dayFirst() != null) {
      dayFirst++;
    } else if (date.dayFirst() == null && date.monthFirst() != null) {
      monthFirst++;
    }
  }

  /** The order that most cells prove. Those that prove the other are refused when read. */
  public @Nullable DateOrder proven() {
    if (dayFirst + monthFirst == 0) {
      return null;
    }
    return dayFirst >= monthFirst ? DateOrder.DMY : DateOrder.MDY;
  }

  /**
   * The order that a file's circumstances agree on; null if they are silent or at odds. English
   * names are no hint, as Colombians use them too.
   *
   * @param spanishStyle whether the file has semicolons, decimal commas or a Spanish header
   */
  public @Nullable DateOrder agreed(boolean spanishStyle) {
    boolean weekdaysTell = ambiguous >= TELLING_RUN && weekendIfDayFirst != weekendIfMonthFirst;
    boolean day = spanishStyle || dotted || (weekdaysTell && weekendIfMonthFirst);
    boolean month = weekdaysTell && weekendIfDayFirst;
    if (day == month) {
      return null;
    }
    return day ? DateOrder.DMY : DateOrder.MDY;
  }

  /**
   * Whether a spreadsheet read the dates in the wrong order: it then swaps those up to the 12th,
   * and leaves the later ones as text.
   */
  public boolean isHalfSwapped() {
    return swappableDateCell && !lateDateCell && ambiguous == 0 && proven() != null;
  }

  /** The first cell that could be two dates, or nothing. */
  public String doubtful() {
    return doubtful;
  }

  public long doubtfulLine() {
    return doubtfulLine;
  }

  private static boolean isOff(@Nullable LocalDate date) {
    return date == null
        || date.getDayOfWeek() == DayOfWeek.SATURDAY
        || date.getDayOfWeek() == DayOfWeek.SUNDAY;
  }
}
