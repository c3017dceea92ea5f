/**
 * The public API for notebooks and programs that have a Spark session. Start at {@link
 * co.baluarte.spark.Baluarte}.
 */
package co.baluarte.spark;
