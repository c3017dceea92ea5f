"""A frame of trades on its way to the engine, and their effects on the way back."""

from __future__ import annotations

import json
import re
from typing import TYPE_CHECKING, Any

from baluarte._errors import refusal

if TYPE_CHECKING:
    import pandas as pd

_REQUIRED = ("member", "account", "instrument", "quantity")
_NOT_TAKEN = ("trade_price", "settlement_date")
_FIGURES = (
    "margin_before",
    "margin_after",
    "cover2_before",
    "cover2_after",
    "group_loss_before",
    "group_loss_after",
)


def to_json(trades: pd.DataFrame) -> str:
    """As an array of the Java record `TradeLeg`. One call for them all is far faster than one for each."""
    missing = [column for column in _REQUIRED if column not in trades]
    if missing:
        raise refusal(f"The trades have no column {missing[0]}.", f"They need {', '.join(_REQUIRED)}.")
    for column in _NOT_TAKEN:
        if column in trades and trades[column].notna().any():
            raise refusal(
                f"A trade to try cannot have a {column}.", "Drop the column, or add the row to the positions."
            )
    return json.dumps([_leg(row, number) for number, row in enumerate(trades.to_dict("records"), 1)])


def with_effects(trades: pd.DataFrame, effects: list[dict[str, Any]]) -> pd.DataFrame:
    """The trades, with their own columns and index, and then what each does."""
    import pandas as pd

    rows = [{re.sub("([A-Z])", r"_\1", name).lower(): cell for name, cell in one.items()} for one in effects]
    figures = {name: pd.array([row[name] for row in rows], "Int64") for name in _FIGURES}
    return trades.assign(
        segment=[row["segment"] for row in rows],
        **figures,
        warning=[" ".join(row["warnings"]) for row in rows],
    )


def _leg(row: dict[Any, Any], number: int) -> dict[str, object]:
    import pandas as pd

    quantity = row["quantity"]
    # Text such as "1.000" is a thousand to some and one to others.
    if isinstance(quantity, str | bool) or pd.isna(quantity):
        raise refusal(f"The quantity of trade {number}, {quantity!r}, is not a number.", "Give it as one.")
    names = {name: _text(row.get(name)) for name in ("member", "account", "instrument", "market", "trade")}
    return {**names, "quantity": float(quantity)}


def _text(cell: Any) -> str:
    """One blank cell turns a column of account numbers into floats."""
    import pandas as pd

    if pd.isna(cell):
        return ""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)
