/**
 * The use of Spark that knows nothing of risk: starting a session and its log, releasing what a run
 * cached, carrying values between JVMs, and counting the rows that were read.
 */
package co.baluarte.internal.spark;
