/**
 * Merges the price rows of any number of files into one history for each instrument, and settles
 * which file wins. See docs/inputs.md.
 */
package co.baluarte.internal.input.price;
