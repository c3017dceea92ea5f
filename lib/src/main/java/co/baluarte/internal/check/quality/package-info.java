/**
 * Findings on the quality of closes, curves and holdings, whatever the amount at stake.
 * docs/findings.md lists them.
 */
package co.baluarte.internal.check.quality;
