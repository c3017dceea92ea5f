/**
 * Business days, closes, corporate events and curves. See "Days, closes and pesos" in
 * docs/method.md.
 */
package co.baluarte.internal.method.market;
