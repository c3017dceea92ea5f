/**
 * Merges the rows of prices, corporate events and curves from any number of files, and settles
 * which file wins. See docs/inputs.md.
 */
package co.baluarte.internal.input.price;
