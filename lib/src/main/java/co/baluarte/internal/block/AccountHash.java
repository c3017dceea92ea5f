package co.baluarte.internal.block;

import co.baluarte.internal.method.book.AccountId;
import java.nio.charset.StandardCharsets;

/**
 * The hash by which accounts are dealt to tasks and found in them. It needs no object for a name.
 */
public final class AccountHash {
  private AccountHash() {}

  public static int of(AccountId id) {
    byte[] name = id.account().getBytes(StandardCharsets.UTF_8);
    return of(id.member(), name, 0, name.length);
  }

  static int of(String member, byte[] names, int from, int to) {
    long hash = member.hashCode();
    for (int at = from; at < to; at++) {
      hash = 257 * hash + names[at];
    }
    return (int) Hashes.mix(hash);
  }

  /** It takes the high bits, so that the low ones still tell a bucket's accounts apart. */
  public static int bucket(int hash, int buckets) {
    return (int) (((hash & 0xffffffffL) * buckets) >>> 32);
  }
}
