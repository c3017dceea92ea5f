/**
 * Reads a run's inputs, on the driver or in Spark tasks, and notes which files and editions it used
 * and what it found in them.
 */
package co.baluarte.internal.load;
