package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.model.Coded;

/** What a backtest row is about. */
public enum BacktestScope implements Coded {
  ACCOUNTS,
  SHARE,
  PAIR
}
