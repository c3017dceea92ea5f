/**
 * Explains a difference between two days or two sets of rules. See "Pricing a change of rules" and
 * "Why cover 2 moved" in docs/fund.md.
 */
package co.baluarte.internal.method.compare;
