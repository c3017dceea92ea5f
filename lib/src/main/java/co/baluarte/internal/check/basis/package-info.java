/**
 * What a stored day rested on, and whether that still holds. See "A stored day that is out of date"
 * in docs/doubts.md.
 */
package co.baluarte.internal.check.basis;
