"""Tables between Arrow and pandas, with no peso and no day lost on the way."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa


def exact_integers(arrow_type: pa.DataType) -> Any:
    """A `types_mapper`. By default one null would turn a column of pesos into floats."""
    import pandas as pd
    import pyarrow as pa

    if pa.types.is_integer(arrow_type):
        return pd.Int64Dtype()
    return pd.BooleanDtype() if pa.types.is_boolean(arrow_type) else None


def with_timestamps(rows: pd.DataFrame, dates: Iterable[str]) -> pd.DataFrame:
    """A timestamp equals the text of its day, as in `rows["date"] == "2024-06-21"`. A date does not."""
    return rows.astype(dict.fromkeys(rows.columns.intersection(list(dates)), "datetime64[ns]"))


def to_arrow(frame: pd.DataFrame) -> pa.Table:
    """A named index counts as a column, and so do the unnamed dates of a wide table of prices."""
    import pyarrow as pa

    if (
        frame.index.names == [None]
        and frame.index.inferred_type in ("datetime64", "date")
        and "date" not in frame
    ):
        frame = frame.rename_axis("date")
    plain = frame.reset_index() if any(name is not None for name in frame.index.names) else frame
    columns = [_column(cells) for _, cells in plain.items()]
    return pa.table(columns, names=[str(name) for name in plain.columns])


def _column(cells: pd.Series[Any]) -> pa.Array:
    import pandas as pd
    import pyarrow as pa

    if pd.api.types.is_datetime64_any_dtype(cells):
        # The day that pandas shows, whatever the session's time zone.
        return pa.array([None if pd.isna(time) else time.date() for time in cells], pa.date32())
    try:
        array = pa.array(cells, from_pandas=True)
    except (pa.ArrowInvalid, pa.ArrowTypeError):
        # Mixed cells go as text, so that the engine can name the one at fault.
        array = pa.array([None if pd.isna(cell) else str(cell) for cell in cells], pa.string())
    if pa.types.is_dictionary(array.type):
        array = array.cast(array.type.value_type)
    return (
        array.cast(pa.string())
        if pa.types.is_null(array.type) or pa.types.is_large_string(array.type)
        else array
    )
