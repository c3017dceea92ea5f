/**
 * Margin calls after a large move since the previous close. See "Extraordinary calls" in
 * docs/method.md.
 */
package co.baluarte.internal.method.calls;
