package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.book.Accounts;
import org.jspecify.annotations.Nullable;

/** Some accounts of one day, and the same accounts on the business day before, if it is known. */
public record DayAccounts(Accounts today, @Nullable Accounts previous) {}
