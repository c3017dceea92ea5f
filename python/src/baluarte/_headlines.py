"""The figures that some results show when they end a notebook's cell."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

    from baluarte._results import Results

# Results show the first of these tables that they have.
_COLUMNS = {
    "worst_cover": "date segment scenario_set cover2 first_group second_group scenario",
    "cover_change": (
        "segment scenario_set cover2_before prices_effect rulebook_effect positions_effect cover2_after"
    ),
    "hedge_ratios": (
        "month segment leg hedge status delta_leg delta_hedge published_leg published_hedge correlation"
    ),
    "default_fund": "month segment rule size in_force",
    "backtest": "segment scope subject observations breaches zone",
}


def to_html(results: Results) -> str:
    rows = _rows(results)
    pesos = {
        str(column): rows[column].astype(object).map("{:,}".format, na_action="ignore")
        for column in rows.select_dtypes("Int64")
    }
    return rows.assign(**pesos).to_html(index=False, max_rows=20, na_rep="")


def _rows(results: Results) -> pd.DataFrame:
    names = results.table_names()
    for name, columns in _COLUMNS.items():
        if name in names:
            return results.table(name)[columns.split()]
    if "member_risk" in names:
        members = results.table("member_risk").groupby(["date", "segment"], as_index=False)
        return members.agg(members=("member", "size"), accounts=("accounts", "sum"), margin=("margin", "sum"))
    return results.table("waterfall")
