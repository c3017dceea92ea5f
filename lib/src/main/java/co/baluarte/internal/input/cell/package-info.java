/**
 * Reads one cell as text, a number or a date, and gathers the evidence for a file's decimal mark
 * and date order.
 */
package co.baluarte.internal.input.cell;
