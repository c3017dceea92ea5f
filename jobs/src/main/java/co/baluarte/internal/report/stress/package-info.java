/** A day's stress pack, section by section, and its disclosure files. */
package co.baluarte.internal.report.stress;
