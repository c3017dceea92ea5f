package co.baluarte.internal.block;

/** Hashes that are the same in every JVM. */
public final class Hashes {
  private Hashes() {}

  /** SplitMix64's finaliser. */
  public static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  /**
   * The hash of an account and its member. Mixing keeps similar names from colliding, as they would
   * in a plain sum of hashes.
   */
  public static int ofAccount(String member, String account) {
    return (int) mix(((long) member.hashCode() << 32) | (account.hashCode() & 0xffffffffL));
  }
}
