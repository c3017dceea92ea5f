package co.baluarte.internal.method.book;

import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Origin;
import java.util.List;

/**
 * The position rows of some whole accounts on one date. Accounts and rows are numbered from 0, and
 * an account's rows are consecutive.
 */
public interface Accounts {
  int size();

  AccountId id(int account);

  /** Returns an account's number, or -1 if it has no rows here. */
  int find(AccountId id);

  AccountType type(int account);

  /** The file and line of the account's first row. */
  Origin origin(int account);

  /** An account's rows run from its first row up to the next account's first row. */
  int firstRow(int account);

  List<Holding> holdings();

  /** The index in {@link #holdings} of what a row holds. */
  int holding(int row);

  /** Positive for a long position. */
  double quantity(int row);

  /** NaN if the row gives no trade price. */
  double tradePrice(int row);
}
