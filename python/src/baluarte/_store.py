"""A store's completed runs, read with no JVM."""

from __future__ import annotations

import datetime as dt
import json
import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from baluarte import _dates
from baluarte._errors import refusal, warn_of
from baluarte._frames import exact_integers

if TYPE_CHECKING:
    import pandas as pd
    from deltalake import DeltaTable

Filter = tuple[str, str, Any]

_NEWEST_FORMAT = 3

# Delta's operations that change no row. Any other by another tool is for `store repair` to judge.
_UPKEEP = frozenset(
    {
        "ADD COLUMN",
        "ADD COLUMNS",
        "ADD CONSTRAINT",
        "ADD FEATURE",
        "CHANGE COLUMN",
        "DROP CONSTRAINT",
        "DROP FEATURE",
        "OPTIMIZE",
        "REORG",
        "SET TBLPROPERTIES",
        "UNSET TBLPROPERTIES",
        "UPGRADE PROTOCOL",
        "VACUUM END",
        "VACUUM START",
    }
)


def open_store(path: str | os.PathLike[str], storage_options: dict[str, str] | None = None) -> Store:
    """Opens a store as its last completed run left it. `storage_options` are those of `deltalake`.

    >>> open_store(store).table("worst_cover", date="2023-06-09", segment="equities")["cover2"].max()
    np.int64(2312527681)
    """
    return Store(os.fspath(path), storage_options)


class Store:
    """The tables of a store. Later runs do not change what it gives: open it again to see them."""

    def __init__(self, path: str, storage_options: dict[str, str] | None = None) -> None:
        self._path = path.rstrip("/")
        self._options = storage_options
        self._runs = self._open("runs")
        if int(self._runs.metadata().configuration.get("baluarte.formatVersion", 1)) > _NEWEST_FORMAT:
            raise refusal(f"A newer Baluarte wrote the store {path}.", "Upgrade this package.")
        for commit in self._runs.history():
            if _is_ours(commit):
                break
            self._require_upkeep("runs", commit)
        listed = _read(self._runs, ["sequence", "table_versions"])
        if listed.empty:
            raise refusal(f"The store {path} has no completed run.", "Run baluarte daily first.")
        last = json.loads(listed.sort_values("sequence")["table_versions"].iloc[-1])
        self._versions: dict[str, int] = {entry["table"]: entry["version"] for entry in last}

    def table_names(self) -> list[str]:
        """The tables that some run has written."""
        return sorted([*self._versions, "runs"])

    def table(
        self, name: str, columns: Sequence[str] | None = None, filters: Iterable[Filter] = (), **equal: object
    ) -> pd.DataFrame:
        """A table, in order of its leading columns. It warns of the open doubts on the dates that it has.

        Only the files that the filters allow are read. A keyword asks for a value, or any of a list.

        >>> june = [("date", ">=", "2023-06-01")]
        >>> len(open_store(store).table("worst_cover", filters=june, scenario_set="rulebook"))
        14
        """
        table = self._completed(name)
        types = {field.name: str(getattr(field.type, "type", "")) for field in table.schema().fields}
        wanted = [*filters]
        wanted += [(key, "in" if _is_many(value) else "=", value) for key, value in equal.items()]
        unknown = sorted({*(columns or ()), *(column for column, _, _ in wanted)} - types.keys())
        if unknown:
            raise refusal(f"{name} has no column {unknown[0]}.", f"Its columns are {', '.join(types)}.")
        typed = [(column, test, _typed(column, types[column], value)) for column, test, value in wanted]
        dated = table.metadata().partition_columns[:1]
        rows = _read(table, columns and list(dict.fromkeys([*columns, *dated])), typed)
        if dated and not rows.empty and name not in ("findings", "decisions"):
            warn_of(self.doubts(rows[dated[0]].min(), rows[dated[0]].max()), stacklevel=2)
        rows = rows[list(columns or rows.columns)]
        return rows.sort_values(list(rows.columns[:5]), ignore_index=True)

    def doubts(self, first: _dates.Day | None = None, last: _dates.Day | None = None) -> list[str]:
        """The open doubts, or those filed between two dates, with the most at stake first."""
        findings = self._completed("findings") if "findings" in self._versions else None
        if findings is None or all(field.name != "doubt" for field in findings.schema().fields):
            return []
        filters: list[Filter] = [("doubt", "=", True)]
        filters += [("date", test, _dates.day(day)) for test, day in ((">=", first), ("<=", last)) if day]
        rows = _read(findings, ["code", "subject", "message", "amount", "decided_by"], filters)
        rows = rows[rows["decided_by"].isna()].sort_values("amount", ascending=False)
        return [
            f"{row.code!s}: {row.message!s}" for row in rows.drop_duplicates(["code", "subject"]).itertuples()
        ]

    def is_synthetic(self) -> bool:
        """Whether any run had inputs made by `generate`."""
        return bool(_read(self._runs, ["synthetic"])["synthetic"].any())

    def __repr__(self) -> str:
        return f"Store({self._path!r}), with the tables {', '.join(self.table_names())}"

    def _open(self, name: str, version: int | None = None) -> DeltaTable:
        from deltalake import DeltaTable
        from deltalake.exceptions import DeltaError

        try:
            return DeltaTable(f"{self._path}/{name}", version=version, storage_options=self._options)
        except (DeltaError, OSError) as error:
            cause = (
                f"The table {name} of the store {self._path} cannot be opened: {str(error).splitlines()[0]}."
            )
            raise refusal(cause, "Check the path, or run baluarte store check.") from None

    def _completed(self, name: str) -> DeltaTable:
        """The latest version if only upkeep followed the last run: a VACUUM may have taken older files."""
        if name == "runs":
            return self._runs
        if name not in self._versions:
            raise refusal(f"The store has no table {name}.", f"It has {', '.join(self.table_names())}.")
        table, named = self._open(name), self._versions[name]
        if table.version() == named:
            return table
        since = list(table.history(table.version() - named)) if table.version() > named else []
        if len(since) != table.version() - named:
            raise refusal(
                f"The log of {name} is not the one that the runs wrote.", "Run baluarte store check."
            )
        for commit in since:
            if not _is_ours(commit):
                self._require_upkeep(name, commit)
        return self._open(name, named) if any(map(_is_ours, since)) else table

    def _require_upkeep(self, name: str, commit: dict[str, Any]) -> None:
        operation = commit.get("operation")
        if operation not in _UPKEEP:
            raise refusal(
                f"Another tool may have changed {name}: {operation}, in commit {commit['version']}.",
                "Run baluarte store repair, or any run if store check finds nothing wrong.",
            )


def _is_ours(commit: dict[str, Any]) -> bool:
    stamps = (str(commit.get(field, "")).split("/", 1)[-1] for field in ("engineInfo", "userMetadata"))
    return any(stamp.split(" ")[0] == "Baluarte" for stamp in stamps)


def _is_many(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _typed(column: str, delta_type: str, value: Any) -> Any:
    if _is_many(value):
        return [_typed(column, delta_type, one) for one in value]
    if delta_type != "date":
        return value
    first: dt.date = _dates.month(value) if column == "month" else _dates.day(value)
    return first


def _read(table: DeltaTable, columns: Sequence[str] | None, filters: Sequence[Filter] = ()) -> pd.DataFrame:
    return table.to_pandas(
        columns=list(columns) if columns else None,
        filters=list(filters) or None,
        types_mapper=exact_integers,
        engine="datafusion",
    )
