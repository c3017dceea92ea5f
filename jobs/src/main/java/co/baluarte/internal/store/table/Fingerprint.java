package co.baluarte.internal.store.table;

import co.baluarte.internal.block.Hashes;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

  /** Of one row, from its cells in the order of {@code fields}. */
  public static Fingerprint of(List<Field> fields, @Nullable Object[] cells) {
    return new Sum(fields).add(cells).total();
  }

  /** Adds rows up. A cell that repeats the one above is not hashed again. */
  static final class Sum {
    private final long[] names;
    private final @Nullable Object[] above;
    private final long[] terms;
    private long rows;
    private long hash;

    Sum(List<Field> fields) {
      names = new long[fields.size()];
      Arrays.setAll(names, column -> Hashes.mix(fields.get(column).name().hashCode()));
      above = new Object[names.length];
      terms = new long[names.length];
    }

    /** Takes a row's cells, in the order of the fields. */
    Sum add(@Nullable Object[] cells) {
      long sum = 0;
      for (int column = 0; column < names.length; column++) {
        sum += term(column, cells[column]);
      }
      rows++;
      hash += Hashes.mix(sum);
      return this;
    }

    private long term(int column, @Nullable Object cell) {
      if (!Objects.equals(cell, above[column])) {
        above[column] = cell;
        terms[column] = cell == null ? 0 : Hashes.mix(names[column] ^ bits(cell));
      }
      return terms[column];
    }

    Fingerprint total() {
      return new Fingerprint(rows, hash);
    }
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
}
