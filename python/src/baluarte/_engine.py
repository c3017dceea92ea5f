"""The way into the JVM: a session that has our jar, and calls that fail as Python does."""

from __future__ import annotations

import os
import shlex
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from baluarte import _dates
from baluarte._errors import EngineError, Problem, RefusedError
from baluarte._home import HOME, jar_path, java, java_environment

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

# Py4J's proxies have whatever members their Java objects have.
JavaObject = Any

_LOOPBACK = "127.0.0.1"


class Engine:
    """A session, and the JVM behind it."""

    def __init__(self, spark: SparkSession | None) -> None:
        # Imported late, so that reading a store needs none of Spark.
        from pyspark.sql import SparkSession
        from pyspark.sql.utils import is_remote

        if is_remote() or "SPARK_REMOTE" in os.environ or ".connect." in type(spark).__module__:
            raise EngineError(
                "Under Spark Connect, open_store works but a Book cannot compute. Start a new Python with "
                "SPARK_REMOTE unset and no Connect session, and give the Book paths or pandas frames. "
                "It then starts its own Spark, which needs Java and the full pyspark package."
            )
        from py4j.java_gateway import JavaClass

        with python_errors():
            self.spark = spark or SparkSession.getActiveSession() or _embedded()
        context: JavaObject = self.spark.sparkContext
        self.jvm: JavaObject = context._jvm
        self._gateway: JavaObject = context._gateway
        if not isinstance(self.jvm.co.baluarte.spark.Baluarte, JavaClass):
            raise EngineError(
                "This Spark session lacks Baluarte's jar. Restart Python, and build the session with "
                f'.config("spark.jars", baluarte.jar_path()), or give spark-submit --jars {jar_path()}'
            )

    @cached_property
    def json(self) -> JavaObject:
        """Jackson, which carries many small records across in one call."""
        return self.jvm.com.fasterxml.jackson.databind.ObjectMapper()

    @cached_property
    def trade_legs(self) -> JavaObject:
        """The class of an array of them."""
        return self._gateway.new_array(self.jvm.co.baluarte.spark.TradeLeg, 0).getClass()

    def date(self, given: _dates.Day) -> JavaObject:
        return self._parse_date(_dates.day(given).isoformat())

    @cached_property
    def _parse_date(self) -> JavaObject:
        return self.jvm.java.time.LocalDate.parse

    def month(self, given: _dates.Day) -> JavaObject:
        return self.jvm.java.time.YearMonth.parse(f"{_dates.month(given):%Y-%m}")

    def strings(self, texts: Sequence[str]) -> JavaObject:
        array = self._gateway.new_array(self.jvm.java.lang.String, len(texts))
        for place, text in enumerate(texts):
            array[place] = text
        return array


@contextmanager
def python_errors() -> Iterator[None]:
    """Turns Java's exceptions into ours, without their stack traces."""
    from py4j.protocol import Py4JJavaError

    try:
        with warnings.catch_warnings():
            # PySpark warns of a pandas newer than itself, though only Arrow passes between them.
            warnings.filterwarnings("ignore", "PySpark does not yet fully support pandas")
            yield
    except Py4JJavaError as error:
        raise _translated(error.java_exception) from None


def _translated(failure: JavaObject) -> Exception:
    cause = failure
    while cause.getClass().getName() != "co.baluarte.RefusedException":
        if cause.getCause() is None:
            return EngineError(str(cause.toString()).splitlines()[0])
        cause = cause.getCause()
    problems = [
        Problem(one.cause(), one.remedy(), one.file(), one.line(), one.column(), one.value())
        for one in cause.problems()
    ]
    return RefusedError(cause.getMessage(), problems)


def _embedded() -> SparkSession:
    from pyspark.sql import SparkSession

    java()
    os.environ.update(java_environment())
    os.environ.setdefault("SPARK_LOCAL_IP", _LOOPBACK)
    log = Path.home() / ".cache" / "baluarte" / "python.log"
    options = [
        "-XX:+UseParallelGC",
        f"-Dbaluarte.home={HOME}",
        f"-Dbaluarte.log={log}",
        "-Dlog4j2.configurationFile=classpath:co/baluarte/command-line-log.properties",
    ]
    settings = {
        "spark.master": "local[*]",
        "spark.app.name": "Baluarte",
        "spark.driver.host": _LOOPBACK,
        "spark.driver.bindAddress": _LOOPBACK,
        "spark.driver.memory": f"{_half_of_memory_in_mb()}m",
        "spark.driver.extraClassPath": jar_path(),
        "spark.driver.extraJavaOptions": shlex.join(options),
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": str(os.cpu_count() or 1),
    }
    return SparkSession.builder.config(map=dict(settings)).getOrCreate()


def _half_of_memory_in_mb() -> int:
    if not hasattr(os, "sysconf"):
        return 4096
    return max(1024, os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2**21)
