"""How the engine's refusals and doubts reach Python."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One reason for a refusal. With no file, column or value they are empty, and with no line it is 0."""

    cause: str
    remedy: str
    file: str = ""
    line: int = 0
    column: str = ""
    value: str = ""


class RefusedError(Exception):
    """An input or a request cannot be used as it is. `problems` has the first thousand reasons."""

    def __init__(self, message: str, problems: Sequence[Problem] = ()) -> None:
        super().__init__(message)
        self.problems = list(problems)


class EngineError(Exception):
    """The engine could not start, or failed for a reason other than its inputs."""


class DoubtWarning(UserWarning):
    """The figures are provisional until a doubt is mended or decided.

    To stop on one: `warnings.simplefilter("error", baluarte.DoubtWarning)`.
    """


def refusal(cause: str, remedy: str) -> RefusedError:
    return RefusedError(f"{cause} {remedy}", [Problem(cause, remedy)])


def warn_of(doubts: Sequence[str], stacklevel: int) -> None:
    """`stacklevel` counts from the caller, as it does for `warnings.warn`."""
    for doubt in doubts:
        warnings.warn(doubt, DoubtWarning, stacklevel=stacklevel + 1)
