package co.baluarte.internal.method.book;

import co.baluarte.internal.method.model.PositionRow;
import java.io.Serializable;

/** Identifies an account. Its name is unique only within its member. */
public record AccountId(String member, String account) implements Serializable {
  public static AccountId of(PositionRow row) {
    return new AccountId(row.member(), row.account());
  }

  /** Which of {@code buckets} tasks takes this account. The same on every JVM. */
  public int bucket(int buckets) {
    return bucket(member.hashCode(), account.hashCode(), buckets);
  }

  public static int bucket(int memberHash, int accountHash, int buckets) {
    // Numbered accounts have consecutive hash codes, which Fibonacci hashing spreads out.
    return (int) ((((31L * memberHash + accountHash) * 0x9E3779B97F4A7C15L) >>> 33) % buckets);
  }
}
