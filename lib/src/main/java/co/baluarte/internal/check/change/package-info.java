/**
 * Whether a day follows from the one before, whatever the cause if it does not. See "A day that
 * does not follow from the last" in docs/doubts.md.
 */
package co.baluarte.internal.check.change;
