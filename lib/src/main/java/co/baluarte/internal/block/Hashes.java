package co.baluarte.internal.block;

import org.jspecify.annotations.Nullable;

/** Hashes that are the same in every JVM. */
public final class Hashes {
  private Hashes() {}

  /** SplitMix64's finaliser. */
  public static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  /** The hash of some values as they are spelt, since an enum's own differs between JVMs. */
  public static long ofTexts(@Nullable Object... values) {
    long hash = 1;
    for (Object value : values) {
      hash = mix(hash + String.valueOf(value).hashCode());
    }
    return hash;
  }

  /**
   * A hash with some figures added. Each counts to seven digits, because a workbook and a text may
   * give one figure with different last bits.
   */
  public static long with(long hash, double... figures) {
    long bits = hash;
    for (double figure : figures) {
      bits = mix(31 * bits + Float.floatToIntBits((float) figure + 0f));
    }
    return bits;
  }

  /**
   * A row's part in the fingerprint of a book, which is the sum of its rows' parts. It is in
   * proportion to the quantity, to four decimals, so rows may be sorted, split or added up.
   */
  public static long ofRow(int accountHash, long assetHash, double quantity) {
    return (mix(((long) accountHash << 32) + assetHash) | 1) * Math.round(quantity * 10_000);
  }

  /**
   * The hash of an account and its member. Mixing keeps similar names from colliding, as they would
   * in a plain sum of hashes.
   */
  public static int ofAccount(String member, String account) {
    return (int) mix(((long) member.hashCode() << 32) | (account.hashCode() & 0xffffffffL));
  }
}
