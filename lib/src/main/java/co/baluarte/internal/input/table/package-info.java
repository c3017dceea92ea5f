/**
 * Finds a table's header and what each column means, then turns each record into a position, a
 * price or another row of the method, or refuses it.
 */
package co.baluarte.internal.input.table;
