/**
 * The daily and monthly routines: which requests to make, and in what order, given what the store
 * already holds. Each step is an ordinary run.
 */
package co.baluarte.internal.routine;
