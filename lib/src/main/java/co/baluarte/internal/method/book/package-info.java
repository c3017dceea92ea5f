/**
 * Who holds what: members and their groups, contracts, and the position rows of accounts. It
 * supplies "Margin" and "From accounts to cover 2" in docs/method.md.
 */
package co.baluarte.internal.method.book;
