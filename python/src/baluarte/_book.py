"""A book of positions with its market and rules, and the what-ifs on it."""

from __future__ import annotations

import copy
import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeAlias

from baluarte import _dates
from baluarte._dates import Day
from baluarte._engine import Engine, JavaObject, python_errors
from baluarte._errors import refusal, warn_of
from baluarte._frames import to_arrow
from baluarte._results import Results

if TYPE_CHECKING:
    import pandas as pd
    from pyspark.sql import DataFrame, SparkSession

PathLike: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = "PathLike | Sequence[PathLike] | pd.DataFrame | DataFrame"


class Book:
    """Inputs and rules. It never changes: each method that gives a `Book` gives a new one.

    The keywords are the kinds of input: `prices`, `curves`, `positions`, `contracts`, `members`, `events`,
    `collateral`, `scenarios`, `decisions`, `resources` and `charged_margins`.
    Each takes paths, or a pandas or Spark frame, and replaces
    that kind in `data`. With no `spark` it takes the active session, or starts one on loopback.

    >>> book = Book(data=sample_data())
    >>> before = book.margin("2023-06-09")
    >>> after = book.with_fluctuation("cash:ECOPETROL", 0.25).margin("2023-06-09")
    >>> bool(after.compare(before)["margin_change"].sum() > 0)
    True
    """

    def __init__(
        self, data: PathLike | None = None, *, spark: SparkSession | None = None, **inputs: Source
    ) -> None:
        self._engine = Engine(spark)
        self._java: JavaObject = self._engine.jvm.co.baluarte.spark.Baluarte.on(self.spark._jsparkSession)
        if data is not None:
            self._java = self.data(data)._java
        for kind, source in inputs.items():
            self._java = self.input(kind, source)._java

    @property
    def spark(self) -> SparkSession:
        """The session that it runs on."""
        return self._engine.spark

    def data(self, folder: PathLike) -> Book:
        """Takes inputs by kind from a folder, as `--data` does."""
        return self._with("data", _place(folder))

    def input(self, kind: str, source: Source) -> Book:
        """Takes one kind of input from paths or a frame. A Spark frame stays in Spark."""
        import pandas as pd
        from pyspark.sql import DataFrame

        kinds = {one.name().lower(): one for one in self._engine.jvm.co.baluarte.spark.Input.values()}
        if kind not in kinds:
            raise refusal(f"{kind} is no kind of input.", f"The kinds are {', '.join(kinds)}.")
        if isinstance(source, pd.DataFrame):
            with python_errors():
                source = self.spark.createDataFrame(to_arrow(source))
        if isinstance(source, DataFrame):
            return self._with("input", kinds[kind], source._jdf)
        paths = [_place(path) for path in ([source] if isinstance(source, str | os.PathLike) else source)]
        if not paths:
            raise refusal(f"The list of {kind} is empty.", "Give at least one path.")
        return self._with("input", kinds[kind], paths[0], self._engine.strings(paths[1:]))

    def dialect(self, decimal: str, date_order: str) -> Book:
        """For files that do not prove their own: `point` or `comma`, and `dmy`, `mdy` or `ymd`."""
        return self._with("dialect", decimal, date_order)

    def rulebook(self, folder: PathLike) -> Book:
        """Adds your editions to the shipped ones."""
        return self._with("rulebook", self._engine.jvm.java.io.File(_place(folder)).toPath())

    def edition(self, in_force: Day) -> Book:
        """Uses the editions in force on a date, whatever the date being computed."""
        return self._with("edition", self._day(in_force))

    def recalibrated_deltas(self) -> Book:
        """Margins with the month's recalibrated deltas, in place of the printed ones."""
        return self._with("recalibratedDeltas")

    def setting(self, name: str, value: str | float | bool) -> Book:
        """Changes a setting, as in `book.setting("history.days", 5)`."""
        return self._with("setting", name, str(value).lower() if isinstance(value, bool) else str(value))

    def with_trade(
        self, member: str, account: str, instrument: str, quantity: float, market: str = "cash"
    ) -> Book:
        """What if an account also held this? A sale is negative.

        A trade with no other side may raise the doubt `unbalanced_book`.

        >>> bought = book.with_trade("SIN01", "PROPIA", "ECOPETROL", 500_000)
        >>> both_sides = bought.with_trade("SIN02", "PROPIA", "ECOPETROL", -500_000)
        >>> both_sides.stress("2023-06-09").doubts()
        []
        """
        return self._with("withTrade", member, account, instrument, float(quantity), market)

    def with_fluctuation(self, group: str, fraction: float) -> Book:
        """What if a margin group, such as `cash:ECOPETROL`, had another fluctuation? 0.25 is 25%."""
        return self._with("withFluctuation", group, float(fraction))

    def with_stress(self, group: str, fraction: float) -> Book:
        """What if the rulebook's scenarios moved a margin group by another fraction?"""
        return self._with("withStress", group, float(fraction))

    def with_credit(self, leg: str, other_leg: str, fraction: float) -> Book:
        """What if a pair had another credit?"""
        return self._with("withCredit", leg, other_leg, float(fraction))

    def with_shock(
        self, scenario: str, target: str, shock: float, volatility_shock: float | None = None
    ) -> Book:
        """Adds a shock to a custom scenario: -0.3 is a fall of 30%; on a curve, 0.015 is 150bp.

        >>> steep = book.with_shock("steep", "TES:1Y", -0.005).with_shock("steep", "TES:10Y", 0.015)
        >>> "steep" in set(steep.stress("2023-06-09").table("cover")["scenario"])
        True
        """
        volatility = [] if volatility_shock is None else [float(volatility_shock)]
        return self._with("withShock", scenario, target, float(shock), *volatility)

    def hedge_ratios(self, first: Day, last: Day | None = None) -> Results:
        """The deltas of a month, like `2023-06`, or a range. With positions, their effect on margin too."""
        months = [
            self._engine.jvm.java.time.YearMonth.parse(f"{_dates.month(one):%Y-%m}")
            for one in (first, last or first)
        ]
        return self._run("hedgeRatios", *months)

    def margin(self, date: Day) -> Results:
        """A day's margins, with the rulebook's scenarios alone."""
        return self._run("margin", self._day(date))

    def stress(self, first: Day, last: Day | None = None) -> Results:
        """Every table of the `stress` command, for a day or a range."""
        return self._run("stress", self._day(first), self._day(last or first))

    def why(self, before: Day, after: Day) -> Results:
        """How much of the change in cover 2 came from prices, the rulebook and positions: `cover_change`."""
        return self._run("why", self._day(before), self._day(after))

    def explain(self, date: Day, member: str, account: str) -> str:
        """One account's margin step by step, to print.

        >>> book.explain("2023-06-09", "SIN01", "PROPIA").splitlines()[0]
        '== Account PROPIA of SIN01 (house), derivatives'
        """
        with python_errors():
            return _Text(self._java.explain(self._day(date), member, account))

    def _with(self, method: str, *arguments: object) -> Book:
        changed = copy.copy(self)
        with python_errors():
            changed._java = getattr(self._java, method)(*arguments)
        return changed

    def _run(self, method: str, *arguments: object) -> Results:
        with python_errors():
            results = Results(self.spark, getattr(self._java, method)(*arguments))
        warn_of(results.doubts(), stacklevel=3)
        return results

    def _day(self, given: Day) -> JavaObject:
        return self._engine.jvm.java.time.LocalDate.parse(_dates.day(given).isoformat())


class _Text(str):
    """Shows its lines when it ends a notebook's cell."""

    def __repr__(self) -> str:
        return str(self)


def _place(path: PathLike) -> str:
    """A local path goes whole, since the JVM keeps the folder that it started in. `NAME=` stays."""
    text = os.fspath(path)
    name, equals, rest = text.partition("=")
    if equals and not os.path.lexists(text) and "/" not in name:
        return f"{name}={_place(rest)}"
    return text if ":/" in text else os.path.abspath(text)  # noqa: PTH100 (it must not follow links)
