package co.baluarte.internal.store;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The count of some rows and the sum of their hashes, which their order cannot change. A null adds
 * nothing, so neither does a column added later. Runs store these: the formula must never change.
 */
public record Fingerprint(long rows, long hash) implements Serializable {
  public static final Fingerprint NONE = new Fingerprint(0, 0);

  public Fingerprint plus(Fingerprint other) {
    return new Fingerprint(rows + other.rows, hash + other.hash);
  }

  /** One row's hash, from its cells in the order of {@code fields}. */
  static long hash(List<Field> fields, @Nullable Object[] cells) {
    long sum = 0;
    for (int column = 0; column < fields.size(); column++) {
      Object cell = cells[column];
      sum += cell == null ? 0 : mix(mix(fields.get(column).name().hashCode()) ^ bits(cell));
    }
    return mix(sum);
  }

  private static long bits(Object cell) {
    if (cell instanceof String text) {
      long hash = 0xcbf29ce484222325L; // FNV-1a
      for (int at = 0; at < text.length(); at++) {
        hash = (hash ^ text.charAt(at)) * 0x100000001b3L;
      }
      return hash;
    }
    if (cell instanceof Double number) {
      return Double.doubleToLongBits(number);
    }
    if (cell instanceof Number whole) {
      return whole.longValue();
    }
    if (cell instanceof LocalDate date) {
      return date.toEpochDay();
    }
    return cell instanceof Instant time ? time.toEpochMilli() : cell.hashCode();
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
