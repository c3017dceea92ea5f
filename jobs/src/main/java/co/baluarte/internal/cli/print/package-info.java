/**
 * Shows results, findings, progress and failures on the terminal. Results go to standard output,
 * and everything else to standard error.
 */
package co.baluarte.internal.cli.print;
