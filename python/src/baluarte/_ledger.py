"""Whether a table's rows are those that the runs wrote, for when its log can no longer tell.

The fingerprint is that of the Java class `Fingerprint`, whose formula never changes.
"""

from __future__ import annotations

import datetime as dt
import json
import struct
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import numpy as np
    import numpy.typing as npt
    import pandas as pd

    Hashes = npt.NDArray[np.uint64]

_MASK = 2**64 - 1
_EPOCH = dt.date(1970, 1, 1)


def vouches_for(name: str, rows: pd.DataFrame, partitions: Sequence[str], runs: pd.DataFrame) -> bool:
    """`runs` are in order. Rows of the first release have no fingerprint, and pass as that release's."""
    recorded: dict[tuple[str, ...], tuple[int, int]] = {}
    for writes in runs["written"].dropna():
        for write in (one for one in json.loads(writes) if one["table"] == name):
            recorded = {key: kept for key, kept in recorded.items() if not _any_holds(write["replaced"], key)}
            for part in write["partitions"]:
                recorded[tuple(part["values"])] = (
                    part["fingerprint"]["rows"],
                    part["fingerprint"]["hash"] & _MASK,
                )
    first_release = runs.loc[runs["written"].fillna("[]") == "[]", "run_id"]
    unrecorded = rows["run_id"].isin(first_release) & ~_keys(rows, partitions).isin(list(recorded))
    rows = rows[~unrecorded]
    hashes = _row_hashes(rows.drop(columns="run_id"))
    found = {
        key: (len(places), int(hashes[places].sum()))
        for key, places in rows.groupby(_keys(rows, partitions)).indices.items()
    }
    return found == recorded


def _keys(rows: pd.DataFrame, partitions: Sequence[str]) -> pd.Series[Any]:
    import pandas as pd

    values = zip(*(rows[column].astype(str) for column in partitions), strict=True)
    return pd.Series(list(values), index=rows.index, dtype=object)


def _any_holds(slices: list[dict[str, Any]], key: tuple[str, ...]) -> bool:
    # Java writes the ends of time with a sign.
    return any(
        (one["from"].startswith("-") or one["from"] <= key[0])
        and (one["to"].startswith("+") or key[0] <= one["to"])
        and list(key[1 : len(one["labels"]) + 1]) == one["labels"]
        for one in slices
    )


def _row_hashes(rows: pd.DataFrame) -> Hashes:
    import numpy as np

    sums = np.zeros(len(rows), np.uint64)
    for column, cells in rows.items():
        # Zero and minus zero are equal, and differ in their bits.
        is_float = cells.dtype == "float64"
        keys = cells.to_numpy().view(np.int64) if is_float else cells
        codes, distinct = _factorized(keys)
        name = _mix(np.array([_java_hash(str(column)) & _MASK], np.uint64))
        terms = _mix(name ^ np.array([_bits(cell) & _MASK for cell in distinct], np.uint64))
        known = cells.notna().to_numpy()
        sums[known] += terms[codes[known]]
    return _mix(sums)


def _factorized(cells: Any) -> tuple[Any, list[Any]]:
    import pandas as pd

    codes, distinct = pd.factorize(cells)
    return codes, list(distinct.tolist())


def _bits(cell: object) -> int:
    if isinstance(cell, str):
        bits = 0xCBF29CE484222325  # FNV-1a, over UTF-16 units
        for unit in _units(cell):
            bits = ((bits ^ unit) * 0x100000001B3) & _MASK
        return bits
    if isinstance(cell, bool):
        return 1231 if cell else 1237
    if isinstance(cell, dt.datetime):
        return (cell - dt.datetime(1970, 1, 1, tzinfo=cell.tzinfo)) // dt.timedelta(milliseconds=1)
    if isinstance(cell, dt.date):
        return (cell - _EPOCH).days
    return cell if isinstance(cell, int) else 0


def _java_hash(text: str) -> int:
    bits = 0
    for unit in _units(text):
        bits = (31 * bits + unit) % 2**32
    return bits - 2**32 if bits >= 2**31 else bits


def _units(text: str) -> list[int]:
    return [unit for (unit,) in struct.iter_unpack("<H", text.encode("utf-16-le"))]


def _mix(values: Hashes) -> Hashes:
    """SplitMix64's finaliser."""
    import numpy as np

    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        values = (values ^ (values >> np.uint64(shift))) * np.uint64(factor)
    return values ^ (values >> np.uint64(31))
