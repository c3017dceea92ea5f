"""A store's completed runs, read with no JVM."""

from __future__ import annotations

import datetime as dt
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from baluarte import _dates
from baluarte._book import Book, of_stored_day
from baluarte._errors import RefusedError, refusal, warn_of
from baluarte._frames import exact_integers, with_timestamps
from baluarte._ledger import vouches_for
from baluarte._log import Log, State

if TYPE_CHECKING:
    import pandas as pd
    from deltalake import DeltaTable
    from pyspark.sql import SparkSession

Filter = tuple[str, str, Any]

_NEWEST_FORMAT = 3


def open_store(
    path: str | os.PathLike[str], storage_options: dict[str, str] | None = None, *, timestamps: bool = False
) -> Store:
    """Opens a store as its last completed run left it. `storage_options` are those of `deltalake`.

    With `timestamps`, the dates of its tables are pandas timestamps, which compare with text.

    >>> open_store(store).table("worst_cover", date="2023-06-09", segment="equities")["cover2"].max()
    np.int64(2312527681)
    """
    return Store(os.fspath(path), storage_options, timestamps=timestamps)


class Store:
    """The tables of a store. Later runs do not change what it gives: open it again to see them."""

    def __init__(
        self, path: str, storage_options: dict[str, str] | None = None, *, timestamps: bool = False
    ) -> None:
        self._path = path.rstrip("/") if ":/" in path else os.path.abspath(path)  # noqa: PTH100 (it must not follow links)
        self._options = storage_options
        self._timestamps = timestamps
        log = self._log("runs")
        self._runs = self._open("runs", self._state("runs", log, log.last_own_change(), None).trusted)
        if int(self._runs.metadata().configuration.get("baluarte.formatVersion", 1)) > _NEWEST_FORMAT:
            raise refusal(f"A newer Baluarte wrote the store {path}.", "Upgrade this package.")
        listed = _read(self._runs, ["sequence", "table_versions"])
        if listed.empty:
            raise refusal(f"The store {path} has no completed run.", "Run baluarte daily first.")
        last = listed.sort_values("sequence").iloc[-1]
        self._sequence = int(last["sequence"])
        self._versions = {entry["table"]: entry for entry in json.loads(last["table_versions"])}

    def book(self, date: _dates.Day, spark: SparkSession | None = None) -> Book:
        """The book that a stored day was run on, from the inputs, rules and settings that the store kept.

        >>> filed = open_store(store).book("2023-06-09")
        >>> int(filed.stress("2023-06-09").table("worst_cover")["cover2"].max())
        7494109376
        """
        return of_stored_day(self._path, date, spark, self._timestamps)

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
        if self._timestamps:
            rows = with_timestamps(rows, (column for column, kind in types.items() if kind == "date"))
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

    def _open(self, name: str, version: int) -> DeltaTable:
        from deltalake import DeltaTable

        with self._opening(name):
            return DeltaTable(f"{self._path}/{name}", version=max(0, version), storage_options=self._options)

    def _log(self, name: str) -> Log:
        with self._opening(name):
            return Log(f"{self._path}/{name}", self._options)

    @contextmanager
    def _opening(self, name: str) -> Iterator[None]:
        from deltalake.exceptions import DeltaError

        try:
            yield
        except (DeltaError, OSError) as error:
            cause = (
                f"The table {name} of the store {self._path} cannot be opened: {str(error).splitlines()[0]}."
            )
            raise refusal(cause, "Check the path, or run baluarte store check.") from None

    def _completed(self, name: str) -> DeltaTable:
        """Upkeep after the last run is followed, since a VACUUM may have taken the older files."""
        if name == "runs":
            return self._runs
        if name not in self._versions:
            raise refusal(f"The store has no table {name}.", f"It has {', '.join(self.table_names())}.")
        log, named = self._log(name), self._versions[name]
        found = log.hash_of(named["version"])
        if found and found != named.get("commit", found):
            raise _changed(name, "the table was replaced by another")
        state = self._state(name, log, named["version"], self._sequence)
        if state.is_overtaken and Store(self._path, self._options)._sequence <= self._sequence:
            raise _changed(name, "it holds runs that the table runs no longer has")
        table = self._open(name, state.trusted)
        if state.has_gap and not self._is_as_written(name, table):
            raise _changed(name, "a commit that the log no longer has")
        return table

    def _state(self, name: str, log: Log, named: int, last_run: int | None) -> State:
        state = log.state(named, last_run, lambda: self._columns(name, named))
        if state.outside and named >= 0:
            raise _changed(name, state.outside[0])
        return state

    def _columns(self, name: str, version: int) -> dict[str, Any] | None:
        """As a commit's metadata has them; None if the log has forgotten that version."""
        try:
            table = self._open(name, version)
        except RefusedError:
            return None
        return {
            "schemaString": table.schema().to_json(),
            "partitionColumns": table.metadata().partition_columns,
        }

    def _is_as_written(self, name: str, table: DeltaTable) -> bool:
        runs = _read(self._runs, None).sort_values("sequence")
        return "written" in runs and vouches_for(
            name, _read(table, None), table.metadata().partition_columns, runs
        )


def _changed(name: str, how: str) -> RefusedError:
    return refusal(
        f"Another tool has changed {name}: {how}.", "Run baluarte store check, and then store repair."
    )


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
