/**
 * The rules that turn positions and prices into margins, losses and the default fund: the part that
 * a risk officer audits. It reads no file and knows no Spark. docs/method.md and docs/fund.md state
 * the rules, and docs/developing.md gives an order in which to read the code.
 *
 * <p>The comments use the docs' symbols: F for a margin fluctuation, c for a credit, and s for a
 * relative price shock. "(assumption)" marks a rule that no bulletin states. A day given as an
 * {@code int} is a number of {@code BusinessCalendar}.
 */
package co.baluarte.internal.method;
