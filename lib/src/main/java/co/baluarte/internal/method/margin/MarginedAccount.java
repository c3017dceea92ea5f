package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.model.AccountType;
import java.io.Serializable;
import java.util.List;

/**
 * One account in one segment, with its margin and credit in whole pesos. {@code cover} stands
 * against its losses: that margin, or the one charged.
 */
public record MarginedAccount(
    AccountId id,
    AccountType type,
    Portfolio portfolio,
    long margin,
    long cover,
    long credit,
    List<LargePosition> largePositions)
    implements Serializable {}
