/**
 * How any part of the product reports a problem. A refusal stops a run, and a finding goes with its
 * results. Each is a record of arguments, which the catalogue words in English or Spanish. Nothing
 * here computes a figure. See docs/findings.md and docs/refusals.md.
 */
package co.baluarte.internal.method.finding;
