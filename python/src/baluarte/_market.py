"""What needs no positions: the hedge of any pair, and the rulebook's tables."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from baluarte._book import Book, Source
from baluarte._dates import Day

if TYPE_CHECKING:
    import pandas as pd


def hedge_ratios(
    prices: Source,
    pairs: Iterable[tuple[str, str]],
    end: Day | Iterable[Day],
    window: int = 252,
    *,
    timestamps: bool = False,
) -> pd.DataFrame:
    """The least-squares hedge of any `(leg, hedge)` pairs, over the business days up to each `end`.

    `prices` is a long or a wide frame, or paths. To take out splits and dividends too, give a
    `Book` its `events` and call `measure_hedges`. The warnings are in the frame's `attrs`.

    >>> pairs = [("ECOPETROL", "COLCAP")]
    >>> int(hedge_ratios(sample_data() / "prices", pairs, "2023-05-31", window=60)["days"][0])
    60
    """
    return Book(prices=prices, timestamps=timestamps).measure_hedges(pairs, end, window)


def rulebook(date: Day) -> dict[str, pd.DataFrame]:
    """The shipped tables in force on a date, by name. For your own editions too, see `Book.rules_in_force`.

    >>> rulebook("2022-08-31")["parameters"].query("group == 'cash:ECOPETROL'")["fluctuation"].tolist()
    [0.203]
    """
    return Book().rules_in_force(date)
