package co.baluarte.internal.input.cell;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file's cells say of its decimal mark. */
public final class NumberEvidence {
  private static final int TOO_MANY_FOR_A_SLIP = 50;

  private long points;
  private long commas;
  private long ambiguous;
  private final Set<DecimalMark> makingCountsWhole = EnumSet.noneOf(DecimalMark.class);
  private String doubtful = "";
  private long doubtfulLine;

  /** Takes in a cell. A {@code count} is one that is nearly always whole, like a quantity. */
  public void see(Cells record, int column, boolean count) {
    if (record.type(column) != Cells.Type.TEXT
        || !Double.isNaN(record.plainNumber(column, Character.MAX_VALUE))) {
      return;
    }
    Numeral numeral = Numeral.of(record.text(column));
    if (numeral == null) {
      return;
    }
    DecimalMark proven = numeral.provenMark();
    if (proven == DecimalMark.POINT) {
      points++;
    } else if (proven == DecimalMark.COMMA) {
      commas++;
    } else if (numeral.isAmbiguous()) {
      if (count) {
        makingCountsWhole.add(numeral.body().contains(".") ? DecimalMark.COMMA : DecimalMark.POINT);
      }
      if (ambiguous++ == 0) {
        doubtful = record.text(column);
        doubtfulLine = record.line();
      }
    }
  }

  /** The mark that most cells prove. Those that prove the other are refused when read. */
  public @Nullable DecimalMark proven() {
    if (points + commas == 0) {
      return null;
    }
    return points >= commas ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /**
   * Whether the proof rests on a handful of cells, fewer than it would decide, and so could be a
   * slip.
   */
  public boolean isThin() {
    return Math.max(points, commas) < Math.min(ambiguous, TOO_MANY_FOR_A_SLIP);
  }

  /** The marks under which a count like 1.500 is a whole number of thousands. */
  public Set<DecimalMark> makingCountsWhole() {
    return makingCountsWhole;
  }

  /** The first cell that could be two numbers, or nothing. */
  public String doubtful() {
    return doubtful;
  }

  public long doubtfulLine() {
    return doubtfulLine;
  }

  /**
   * The mark that a file's circumstances agree on; null if they are silent or at odds.
   *
   * @param hints what the separator, the date order and the like each suggest
   * @param english whether the header is in English. That is one hint, which two others outvote:
   *     Spanish Excel keeps the names it was given.
   */
  public static @Nullable DecimalMark agreed(List<DecimalMark> hints, boolean english) {
    if (hints.isEmpty()) {
      return english ? DecimalMark.POINT : null;
    }
    DecimalMark mark = hints.get(0);
    boolean opposed =
        hints.contains(mark.other()) || (english && mark == DecimalMark.COMMA && hints.size() < 2);
    return opposed ? null : mark;
  }

  /** What a separator and a proven date order suggest. */
  public static List<DecimalMark> hints(char separator, @Nullable DateOrder order) {
    List<DecimalMark> hints = new ArrayList<>();
    if (separator == ';' || separator == ',') {
      hints.add(separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT);
    }
    if (order != null) {
      hints.add(order == DateOrder.DMY ? DecimalMark.COMMA : DecimalMark.POINT);
    }
    return hints;
  }
}
