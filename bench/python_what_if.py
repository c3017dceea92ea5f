"""Times what-ifs on the sample through the installed package, and opening a store.

Usage: python bench/python_what_if.py STORE, where STORE is one that `baluarte demo` wrote.
"""

import functools
import statistics
import sys
import time

import baluarte

DAY = "2023-06-09"


@functools.cache
def sample() -> baluarte.Book:
    return baluarte.Book(data=baluarte.sample_data())


def what_if(shares: int) -> float:
    start = time.perf_counter()
    book = sample().with_trade("SIN01", "PROPIA", "ECOPETROL", shares)
    book = book.with_trade("SIN02", "PROPIA", "ECOPETROL", -shares)
    book.stress(DAY).table("worst_cover")
    return time.perf_counter() - start


def read_store() -> float:
    start = time.perf_counter()
    baluarte.open_store(sys.argv[1]).table("worst_cover")
    return time.perf_counter() - start


print(f"Opening a store and reading a table, imports included: {read_store():.1f} s")
first, second, *later = (what_if(100_000 * turn) for turn in range(1, 8))
print(f"The first what-if, with Spark's start: {first:.1f} s")
print(f"The second: {second:.1f} s, {first / second:.0f} times as fast")
print(f"The median of the next five: {statistics.median(later):.1f} s")
