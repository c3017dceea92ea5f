/**
 * Doubts: likely mistakes in the inputs that are large enough to change a verdict. See "When they
 * are raised" in docs/doubts.md.
 */
package co.baluarte.internal.check.doubt;
