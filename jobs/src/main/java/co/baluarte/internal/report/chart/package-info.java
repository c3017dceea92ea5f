/**
 * Lays out the bar and line charts of a report as shapes with coordinates. The template of the HTML
 * page draws them as SVG.
 */
package co.baluarte.internal.report.chart;
