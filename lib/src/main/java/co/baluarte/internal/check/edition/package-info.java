/**
 * Findings on an edition of the rulebook: likely typing slips, and printed figures that contradict
 * each other. See docs/rulebook.md.
 */
package co.baluarte.internal.check.edition;
