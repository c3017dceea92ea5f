/**
 * What a run is asked, and how it is answered. A {@code RunRequest} describes the run, one job for
 * each kind of question loads the inputs and computes the tables, and {@code Recorder} stores them.
 */
package co.baluarte.internal.job;
