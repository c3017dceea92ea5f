/** The steps of an account's margin, which {@code explain} prints and a statement lists. */
package co.baluarte.internal.report.steps;
