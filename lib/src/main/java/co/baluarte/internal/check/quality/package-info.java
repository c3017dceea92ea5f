/**
 * Findings on the quality of closes, curves, holdings and hedge ratios, whatever the amount at
 * stake. docs/findings.md lists them.
 */
package co.baluarte.internal.check.quality;
