package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.model.Coded;

public enum BacktestScope implements Coded {
  ACCOUNTS,
  SHARE,
  PAIR,
  PRODUCT
}
