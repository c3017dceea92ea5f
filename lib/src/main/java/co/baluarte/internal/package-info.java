/**
 * Not an API. Classes below this package are public only so that its parts can call each other, and
 * may change in any release.
 *
 * <p>Data flows one way: input, then rulebook, market and book, then hedge, pricing, margin and
 * stress, then fund and backtest, then store, job and the command line.
 */
package co.baluarte.internal;
