/**
 * Checks on the inputs and results of the method. They raise findings, and never change a figure,
 * so the method does not depend on them. See docs/findings.md and docs/doubts.md.
 */
package co.baluarte.internal.check;
