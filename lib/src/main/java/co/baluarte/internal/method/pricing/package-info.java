/**
 * Values a contract under a shock, and says which curve or series it moves with. See "Close-out
 * cost" and "How a contract moves" in docs/method.md.
 */
package co.baluarte.internal.method.pricing;
