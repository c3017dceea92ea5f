/**
 * Each account's position margin: netting, margin groups, time spreads, credits and large
 * positions. Start at {@code AccountMargins}. See "Margin" in docs/method.md.
 */
package co.baluarte.internal.method.margin;
