/**
 * Compares margins with the losses that actually followed, for accounts and for the rulebook
 * itself. See "Backtests" in docs/fund.md.
 */
package co.baluarte.internal.method.backtest;
