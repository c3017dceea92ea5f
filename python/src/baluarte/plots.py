"""A few plots of a `Store` or of `Results`. Each gives its Matplotlib axes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from baluarte import _dates
from baluarte._errors import refusal
from baluarte._results import Results
from baluarte._store import Store

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_MILLION = 1e6


def cover_over_time(source: Store | Results, segment: str, ax: Axes | None = None) -> Axes:
    """Each day's cover 2, with a line for each scenario set.

    >>> len(cover_over_time(open_store(store), "equities").lines)
    4
    """
    rows = _rows(source, "worst_cover", segment=segment)
    ax = _axes(ax, f"Cover 2, {segment}", source)
    for name, days in rows.groupby("scenario_set"):
        ax.plot(days["date"], days["cover2"] / _MILLION, marker=".", label=str(name))
    ax.set_ylabel("Millions of pesos")
    ax.set_ylim(bottom=0)
    ax.tick_params(axis="x", labelrotation=30)
    ax.legend()
    return ax


def losses_by_member(
    source: Store | Results,
    segment: str,
    date: _dates.Day | None = None,
    most: int = 10,
    ax: Axes | None = None,
) -> Axes:
    """The clearing members with the largest loss above margin on a day, by default the last."""
    rows = _rows(source, "member_risk", segment=segment, **({"date": _dates.day(date)} if date else {}))
    day = rows["date"].max()
    largest = rows[rows["date"] == day].dropna(subset="worst_loss").sort_values("worst_loss").tail(most)
    ax = _axes(ax, f"Worst loss above margin, {segment}, {day:%Y-%m-%d}", source)
    ax.barh(range(len(largest)), largest["worst_loss"] / _MILLION)
    ax.set_yticks(range(len(largest)), largest["member"], parse_math=False)
    ax.set_xlabel("Millions of pesos")
    return ax


def hedge_ratio(
    source: Store | Results, leg: str, hedge: str, segment: str = "equities", ax: Axes | None = None
) -> Axes:
    """A pair's recalibrated ratio, month by month, against its printed delta.

    >>> hedge_ratio(open_store(store), "BCOLOMBIA", "COLCAP").get_ylabel()
    'COLCAP for one BCOLOMBIA'
    """
    rows = _rows(source, "hedge_ratios", segment=segment, leg=leg, hedge=hedge)
    if rows["ratio"].isna().all():
        raise refusal(
            f"{leg}/{hedge} has no delta in any month: its status is {', '.join(rows['status'].unique())}.",
            "Measure the pair on its prices with baluarte.hedge_ratios.",
        )
    ax = _axes(ax, f"Hedge ratio, {segment}", source)
    ax.plot(rows["month"], rows["ratio"], marker=".", label="Recalibrated")
    ax.step(
        rows["month"], rows["published_hedge"] / rows["published_leg"], "--", where="post", label="Printed"
    )
    ax.set_ylabel(f"{hedge} for one {leg}", parse_math=False)
    ax.tick_params(axis="x", labelrotation=30)
    ax.legend()
    return ax


def _rows(source: Store | Results, table: str, **equal: object) -> pd.DataFrame:
    rows = source.table(table, None, (), **equal) if isinstance(source, Store) else source.table(table)
    for column, value in equal.items():
        cells = rows[column].dt.date if rows[column].dtype.kind == "M" else rows[column]
        rows = rows[cells.isin([value])]
    if rows.empty:
        wanted = ", ".join(f"{column} {value}" for column, value in equal.items())
        raise refusal(f"{table} has no row with {wanted}.", "Check the names against the table.")
    return rows


def _axes(given: Axes | None, title: str, source: Store | Results) -> Axes:
    """A picture travels without its warnings, so its title has them."""
    import matplotlib.pyplot as plt

    ax = given or plt.subplots(layout="constrained")[1]
    labels = ["SYNTHETIC DATA"] * source.is_synthetic() + ["provisional"] * bool(source.doubts())
    ax.set_title(title + (f" ({', '.join(labels)})" if labels else ""))
    return ax
