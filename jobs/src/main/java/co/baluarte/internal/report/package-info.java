/**
 * The packs that a committee signs, and the parts that they share. A pack shows stored figures and
 * the verdicts of the method, and decides nothing itself.
 */
package co.baluarte.internal.report;
