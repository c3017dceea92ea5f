/**
 * Reads, compares and writes editions of the rulebook. An edition is a folder of CSV files that
 * holds the parameters in force from one date.
 */
package co.baluarte.internal.input.edition;
