"""What a computation gave."""

from __future__ import annotations

from html import escape
from typing import TYPE_CHECKING

from baluarte import _headlines
from baluarte._engine import JavaObject, python_errors
from baluarte._errors import refusal
from baluarte._frames import exact_integers, with_timestamps

if TYPE_CHECKING:
    import pandas as pd
    from pyspark.sql import DataFrame, SparkSession

_COMPARED = ("margin", "stress_risk", "worst_loss")
# pandas takes about 100 bytes a cell of text.
_MOST_ROWS = 5_000_000


class Results:
    """Tables with the store's names and columns. In Jupyter it shows its main figures and its doubts."""

    def __init__(self, spark: SparkSession, java: JavaObject, *, timestamps: bool = False) -> None:
        self._timestamps = timestamps
        self._spark = spark
        self._java = java

    def table_names(self) -> list[str]:
        return list(self._java.tableNames())

    def table(self, name: str) -> pd.DataFrame:
        """A whole table in pandas, with dates as dates and pesos as exact integers.

        >>> book.margin("2023-06-09").table("member_risk")["margin"].dtype
        Int64Dtype()
        """
        rows = self._unsorted(name)
        return rows.sort_values(list(rows.columns[:5]), ignore_index=True)

    def spark_table(self, name: str) -> DataFrame:
        """The same in Spark, for a large table. It is not cached."""
        from pyspark.sql.classic.dataframe import DataFrame

        with python_errors():
            return DataFrame(self._java.table(name), self._spark)

    def findings(self) -> pd.DataFrame:
        """Every warning and note, in English and Spanish."""
        return self.table("findings")

    def warnings(self) -> list[str]:
        """The findings that may change a figure."""
        return list(self._java.warnings())

    def doubts(self) -> list[str]:
        """The open doubts. While there is one, the figures are provisional."""
        return list(self._java.doubts())

    def is_synthetic(self) -> bool:
        """Whether any input was made by `generate`."""
        return bool((self.findings()["code"] == "synthetic_data").any())

    def compare(self, before: Results) -> pd.DataFrame:
        """Each member's margin and losses beside those of other results, the largest change in margin first.

        Each side counts with its last day. A member that one side lacks is null there, and 0 in the change.
        Beside the results of `margin`, both sides' worst loss is over the rulebook's scenarios alone.
        """
        sides = [_last_day(before), _last_day(self)]
        if any("worst_cover" not in side.table_names() for side in (before, self)):
            sides = [side.assign(worst_loss=side["stress_risk"]) for side in sides]
        both = sides[0].merge(sides[1], on=["segment", "member"], how="outer", suffixes=("_before", "_after"))
        compared = both[["segment", "member"]].copy()
        for figure in _COMPARED:
            then, now = both[f"{figure}_before"], both[f"{figure}_after"]
            compared[f"{figure}_before"], compared[f"{figure}_after"] = then, now
            # A figure that a listed member lacks is unknown, and not 0.
            change = now.mask(both["date_after"].isna(), 0) - then.mask(both["date_before"].isna(), 0)
            compared[f"{figure}_change"] = change
        return compared.sort_values(
            "margin_change", key=abs, ascending=False, kind="stable", ignore_index=True
        )

    def _unsorted(self, name: str) -> pd.DataFrame:
        with python_errors():
            arrow = self.spark_table(name).toArrow()
        rows: pd.DataFrame = arrow.to_pandas(types_mapper=exact_integers)
        dates = [column.name for column in arrow.schema if str(column.type).startswith("date")]
        return with_timestamps(rows, dates) if self._timestamps else rows

    def _if_small(self, name: str) -> pd.DataFrame:
        with python_errors():
            count = self.spark_table(name).count()
        if count > _MOST_ROWS:
            raise refusal(
                f"The {count:,} rows are too many for pandas.", f"Keep them in Spark, with spark_{name}."
            )
        return self.table(name)

    def __repr__(self) -> str:
        return str(self._java.toString())

    def _repr_html_(self) -> str:
        parts = ["<p><b>SYNTHETIC DATA</b></p>"] if self.is_synthetic() else []
        doubts = "".join(f"<li>{escape(doubt)}</li>" for doubt in self.doubts())
        parts.append(
            f"<p><b>PROVISIONAL.</b> Open doubts:</p><ul>{doubts}</ul>"
            if doubts
            else "<p>No open doubts.</p>"
        )
        parts.append(_headlines.to_html(self))
        parts.append(f"<p>Warnings: {len(self.warnings())}; see <code>warnings()</code>.</p>")
        parts.append(f"<p>Tables: {', '.join(self.table_names())}.</p>")
        # MathJax would take a name between dollar signs for a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _last_day(results: Results) -> pd.DataFrame:
    if "member_risk" not in results.table_names():
        raise refusal("These results have no members to compare.", "Compare those of margin or stress.")
    rows = results.table("member_risk")
    last: pd.DataFrame = rows[rows["date"] == rows["date"].max()]
    return last
