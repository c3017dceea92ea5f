package co.baluarte.internal.method.book;

import co.baluarte.internal.method.model.PositionRow;
import java.io.Serializable;

/** Identifies an account. Its name is unique only within its member. */
public record AccountId(String member, String account) implements Serializable {
  public static AccountId of(PositionRow row) {
    return new AccountId(row.member(), row.account());
  }
}
