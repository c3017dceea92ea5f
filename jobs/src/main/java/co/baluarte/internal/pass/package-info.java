/**
 * The Spark passes over a book. Each plans its days on the driver, sends whole accounts to tasks,
 * calls the method on them, and merges the totals. The rules are those of docs/method.md and
 * docs/fund.md. See "How a run works" in docs/developing.md.
 */
package co.baluarte.internal.pass;
