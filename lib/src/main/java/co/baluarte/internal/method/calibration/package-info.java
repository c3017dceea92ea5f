/**
 * Proposes margin and stress fluctuations from the price history. A run uses them only once they
 * are saved as an edition. See "Calibrating" in docs/editions.md.
 */
package co.baluarte.internal.method.calibration;
