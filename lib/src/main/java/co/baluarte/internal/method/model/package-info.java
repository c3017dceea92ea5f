/**
 * The vocabulary of the method: products, segments, settings, and one record for a row of each
 * input. Every section of docs/method.md uses it, and docs/inputs.md describes the rows.
 */
package co.baluarte.internal.method.model;
