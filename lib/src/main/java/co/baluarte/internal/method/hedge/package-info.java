/**
 * Recalibrates the deltas of pairs, and estimates the minimum-variance ratio beside them. See
 * "Hedge ratios" in docs/method.md.
 */
package co.baluarte.internal.method.hedge;
