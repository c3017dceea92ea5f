/** Runs independent pieces of work side by side in one process. */
package co.baluarte.internal.threads;
