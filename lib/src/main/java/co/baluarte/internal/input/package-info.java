/**
 * Finds the input files of a run and reads them into the method's records. Start at {@link
 * co.baluarte.internal.input.InputReader}.
 */
package co.baluarte.internal.input;
