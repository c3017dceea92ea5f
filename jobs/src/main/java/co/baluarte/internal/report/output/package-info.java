/**
 * Writes a finished document as an HTML page or an Excel workbook. Both come from the same
 * document, so they show the same figures.
 */
package co.baluarte.internal.report.output;
