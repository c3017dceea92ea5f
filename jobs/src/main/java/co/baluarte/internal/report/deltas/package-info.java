/** A month's recalibration pack, and the edition that it proposes. */
package co.baluarte.internal.report.deltas;
