package co.baluarte.internal.input.cell;

import co.baluarte.internal.method.model.Coded;

/** The order of day, month and year in a date such as 03/04/24. */
public enum DateOrder implements Coded {
  DMY,
  MDY,
  YMD
}
