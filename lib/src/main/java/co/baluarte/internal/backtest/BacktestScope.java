package co.baluarte.internal.backtest;

import co.baluarte.internal.input.Coded;

/** What a backtest row is about. */
public enum BacktestScope implements Coded {
  ACCOUNTS,
  SHARE,
  PAIR
}
