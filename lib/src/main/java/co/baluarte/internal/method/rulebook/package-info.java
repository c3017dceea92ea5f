/**
 * The bulletins' parameters as data, and the choice of the row that applies to a contract on a
 * date. They are the figures marked [B] in docs/method.md, and docs/rulebook.md describes their
 * tables.
 */
package co.baluarte.internal.method.rulebook;
