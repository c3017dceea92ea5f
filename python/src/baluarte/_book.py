"""A book of positions with its market and rules, and the what-ifs on it."""

from __future__ import annotations

import copy
import datetime as dt
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any, TypeAlias

from baluarte import _trades
from baluarte._dates import Day
from baluarte._engine import Engine, JavaObject, python_errors
from baluarte._errors import RefusedError, refusal, warn_of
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
    With `timestamps`, the dates of its tables are pandas timestamps, which compare with text.

    >>> book = Book(data=sample_data())
    >>> before = book.margin("2023-06-09")
    >>> after = book.with_fluctuation("cash:ECOPETROL", 0.25).margin("2023-06-09")
    >>> bool(after.compare(before)["margin_change"].sum() > 0)
    True
    """

    def __init__(
        self,
        data: PathLike | None = None,
        *,
        spark: SparkSession | None = None,
        timestamps: bool = False,
        **inputs: Source,
    ) -> None:
        self._timestamps = timestamps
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
                # The engine reads a frame only once if it is local or cached.
                source = source if source.isLocal() else source.cache()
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
        """What if an account also held this? A sale is negative. To try many, see `try_trades`.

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
        """What if a pair had another credit? Name it by its tickers, or like `cash:BCOLOMBIA`."""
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
        return self._run("hedgeRatios", self._engine.month(first), self._engine.month(last or first))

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

    def try_trades(self, date: Day, trades: pd.DataFrame | Iterable[Mapping[str, Any]]) -> pd.DataFrame:
        """Each row's effect on its account's margin, its group's worst loss and cover 2, in order.

        The columns are `member`, `account`, `instrument` and `quantity`, and may be `market` and
        `trade`. A row is tried alone, or with the rows that share its `trade`.

        >>> trade = {"member": "SIN01", "account": "PROPIA", "instrument": "ECOPETROL", "quantity": 500_000}
        >>> book.try_trades("2023-06-09", [trade])["segment"].tolist()
        ['equities']
        """
        import pandas as pd

        rows = trades if isinstance(trades, pd.DataFrame) else pd.DataFrame(list(trades))
        with python_errors():
            legs = self._engine.json.readValue(_trades.to_json(rows), self._engine.trade_legs)
            tried = json.loads(
                self._engine.json.writeValueAsString(self._java.tryTrades(self._day(date), legs))
            )
        warn_of(tried["doubts"], stacklevel=2)
        return _trades.with_effects(rows, tried["effects"])

    def losses(self, date: Day, scenario: str, member: str | None = None) -> pd.DataFrame:
        """What each net position costs in a scenario, before margin. An account's rows add up to its cost.

        >>> set(book.losses("2023-06-09", "equity=down", "SIN01")["segment"])
        {'equities'}
        """
        return self._run("losses", self._day(date), *_named(scenario, member))._if_small("losses")

    def spark_losses(self, date: Day, scenario: str, member: str | None = None) -> DataFrame:
        """The same in Spark, for a large book."""
        return self._run("losses", self._day(date), *_named(scenario, member)).spark_table("losses")

    def shocks(self, date: Day, scenario_set: str) -> pd.DataFrame:
        """How each scenario of a set, such as `historical`, moves each instrument that is held."""
        return self._run("shocks", self._day(date), scenario_set)._if_small("shocks")

    def spark_shocks(self, date: Day, scenario_set: str) -> DataFrame:
        """The same in Spark, for a long history of many instruments."""
        return self._run("shocks", self._day(date), scenario_set).spark_table("shocks")

    def default(self, date: Day, *members: str) -> Results:
        """The `waterfall` and `survivor_costs` if these members defaulted, in their worst scenario."""
        return self._run("defaultOf", self._day(date), self._engine.strings(members))

    def fund(self, month: Day) -> Results:
        """The tables of the `fund` command for a month, like `2023-06`."""
        return self._run("fund", self._engine.month(month))

    def backtest(self, first: Day, last: Day) -> Results:
        """The tables of the `backtest` command."""
        return self._run("backtest", self._day(first), self._day(last))

    def measure_hedges(
        self, pairs: Iterable[tuple[str, str]], end: Day | Iterable[Day], window: int = 252
    ) -> pd.DataFrame:
        """`baluarte.hedge_ratios` on this book's prices, net of its events."""
        listed = list(pairs)
        if any(isinstance(pair, str) or len(pair) != 2 for pair in listed):
            raise refusal("A pair is a leg and its hedge.", 'Give a list like [("ECOPETROL", "COLCAP")].')
        entries = [self._engine.jvm.java.util.Map.entry(str(leg), str(hedge)) for leg, hedge in listed]
        ends = [self._day(one) for one in ([end] if isinstance(end, str | dt.date) else end)]
        results = self._run("measureHedges", entries, ends, int(window))
        rows = results._unsorted("hedge_measures")
        rows.attrs["warnings"] = results.warnings()
        return rows

    def rules_in_force(self, date: Day) -> dict[str, pd.DataFrame]:
        """The rulebook's tables on a date, by name, with your editions and what-ifs."""
        results = self._run("rulesInForce", self._day(date))
        return {name: results._unsorted(name) for name in results.table_names() if name != "findings"}

    def __repr__(self) -> str:
        return "\n".join(["Book", *(f"  {line}" for line in self._java.toString().splitlines())])

    def _repr_html_(self) -> str:
        """Its last day's margins. A book that cannot give them yet says why."""
        head = f"<pre>{escape(repr(self))}</pre>"
        try:
            with python_errors():
                results = Results(self.spark, self._java.margin(), timestamps=self._timestamps)
        except RefusedError as refused:
            return f"{head}<p>No margins to show. {escape(str(refused))}</p>"
        return head + results._repr_html_()

    def _with(self, method: str, *arguments: object) -> Book:
        changed = copy.copy(self)
        with python_errors():
            changed._java = getattr(self._java, method)(*arguments)
        return changed

    def _run(self, method: str, *arguments: object) -> Results:
        with python_errors():
            results = Results(
                self.spark, getattr(self._java, method)(*arguments), timestamps=self._timestamps
            )
        warn_of(results.doubts(), stacklevel=3)
        return results

    def _day(self, given: Day) -> JavaObject:
        return self._engine.date(given)


class _Text(str):
    """Shows its lines when it ends a notebook's cell."""

    def __repr__(self) -> str:
        return str(self)


def of_stored_day(store: str, date: Day, spark: SparkSession | None, timestamps: bool) -> Book:
    book = Book(spark=spark, timestamps=timestamps)
    with python_errors():
        book._java = book._engine.jvm.co.baluarte.spark.Baluarte.ofStoredDay(
            book.spark._jsparkSession, store, book._day(date)
        )
    return book


def _named(scenario: Day, member: str | None) -> list[str]:
    """A historical scenario is named by a day, which may come as one."""
    name = f"{scenario:%Y-%m-%d}" if isinstance(scenario, dt.date) else scenario
    return [name] if member is None else [name, member]


def _place(path: PathLike) -> str:
    """A local path goes whole, since the JVM keeps the folder that it started in. `NAME=` stays."""
    text = os.fspath(path)
    name, equals, rest = text.partition("=")
    if equals and not os.path.lexists(text) and "/" not in name:
        return f"{name}={_place(rest)}"
    return text if ":/" in text else os.path.abspath(text)  # noqa: PTH100 (it must not follow links)
