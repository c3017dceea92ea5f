"""Which version of a table holds the completed runs' rows. It follows the Java reader's `TableState`."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

_COMMIT_NAME = re.compile(r"(\d{20})\.json")
_STAMP = re.compile(r"(?:Kernel-[^/]*/)?Baluarte(?: (\w+) run \S+ after (-?\d+) seen (-?\d+))?")


@dataclass(frozen=True)
class Stamp:
    """What a commit of ours is for, the run that it follows, and the last version that its maker saw."""

    purpose: str
    after: int
    seen: int


@dataclass(frozen=True)
class Commit:
    """`stamp` is None if another tool made it, and `metadata` unless it set the table's columns."""

    version: int
    operation: str
    stamp: Stamp | None
    changes_rows: bool
    metadata: dict[str, Any] | None


@dataclass
class State:
    """`trusted` is the last version with the completed runs' rows alone, and `outside` what others did."""

    trusted: int
    outside: list[str] = field(default_factory=list)
    is_overtaken: bool = False
    has_gap: bool = False


class Log:
    """The commits of one table, as files."""

    def __init__(self, table: str, storage_options: dict[str, str] | None) -> None:
        from deltalake.fs import DeltaStorageHandler
        from pyarrow.fs import FileSelector, PyFileSystem

        self._files = PyFileSystem(DeltaStorageHandler(table, storage_options))
        listed = self._files.get_file_info(FileSelector("_delta_log", allow_not_found=True))
        names = (_COMMIT_NAME.fullmatch(one.base_name) for one in listed)
        self.versions = sorted(int(name[1]) for name in names if name)

    def hash_of(self, version: int) -> str | None:
        """As a run records it; None if the log's retention has taken the commit."""
        return hashlib.sha256(self._text(version)).hexdigest()[:16] if version in self.versions else None

    def last_own_change(self) -> int:
        """If retention has taken all of ours, the first commit that is left."""
        for commit in filter(None, map(self._commit, reversed(self.versions))):
            if commit.stamp and commit.changes_rows:
                return commit.version
        return self.versions[0] if self.versions and self.versions[0] > 0 else -1

    def state(self, named: int, last_run: int | None, columns: Callable[[], dict[str, Any] | None]) -> State:
        """Follows the commits after the version that the last run names. `columns` gives that version's."""
        since = [version for version in self.versions if version > named]
        state = State(named, has_gap=bool(since) and since[0] > named + 1)
        if not self.versions or self.versions[-1] < named:
            state.outside.append("the table was deleted, or replaced by an older copy")
        unfinished, last_change = False, -1
        # A commit that a power cut tore is no commit.
        for commit in filter(None, map(self._commit, since)):
            stamp = commit.stamp
            changes = commit.changes_rows or (
                not stamp and commit.metadata is not None and _breaks(columns(), commit.metadata)
            )
            takes_out_all = stamp is not None and stamp.after == last_run and stamp.seen >= last_change
            purpose = stamp.purpose if stamp and takes_out_all else "WRITE"
            state.is_overtaken |= stamp is not None and last_run is not None and stamp.after > last_run
            last_change = commit.version if changes else last_change
            if purpose == "REVERT":
                state.outside, state.is_overtaken = [], False
            if purpose in ("REVERT", "UNDO"):
                unfinished = False
            elif stamp:
                unfinished |= changes
            elif changes:
                state.outside.append(f"{commit.operation}, in commit {commit.version}")
            if not unfinished and not state.outside:
                state.trusted = commit.version
        return state

    def _commit(self, version: int) -> Commit | None:
        try:
            actions = [json.loads(line) for line in self._text(version).splitlines() if line.strip()]
        except ValueError:
            return None
        if not actions:
            return None
        info = next(_all(actions, "commitInfo"), {})
        files = [*_all(actions, "add"), *_all(actions, "remove")]
        return Commit(
            version,
            info.get("operation", "unknown"),
            _stamp(info.get("engineInfo")) or _stamp(info.get("userMetadata")),
            any(file.get("dataChange", True) for file in files),
            next(_all(actions, "metaData"), None),
        )

    def _text(self, version: int) -> bytes:
        with self._files.open_input_file(f"_delta_log/{version:020d}.json") as file:
            return bytes(file.read()) if file.size() else b""


def _all(actions: list[dict[str, Any]], kind: str) -> Iterator[dict[str, Any]]:
    return (action[kind] for action in actions if isinstance(action.get(kind), dict))


def _stamp(text: object) -> Stamp | None:
    found = _STAMP.fullmatch(str(text))
    if found is None or text == "Baluarte":
        return None
    # The first release wrote the name alone.
    return Stamp(found[1], int(found[2]), int(found[3])) if found[1] else Stamp("WRITE", -1, -1)


def _breaks(before: dict[str, Any] | None, after: dict[str, Any]) -> bool:
    """Whether a column up to `run_id` is gone or retyped, or the table is partitioned anew."""
    if before is None:
        return False
    ours, theirs = _types(before), _types(after)
    names = list(ours)[: list(ours).index("run_id") + 1]
    return before["partitionColumns"] != after["partitionColumns"] or any(
        theirs.get(name) != ours[name] and (ours[name], theirs.get(name)) != ("integer", "long")
        for name in names
    )


def _types(metadata: dict[str, Any]) -> dict[str, Any]:
    return {column["name"]: column["type"] for column in json.loads(metadata["schemaString"])["fields"]}
