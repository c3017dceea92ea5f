"""Hedge ratios, margin and stress for a clearing house. Every figure comes from the Java engine.

>>> import baluarte
>>> book = baluarte.Book(data=baluarte.sample_data())
>>> book.stress("2023-06-09").table("worst_cover")["cover2"].max()
np.int64(7494109376)
"""

from baluarte import plots
from baluarte._book import Book
from baluarte._errors import DoubtWarning, EngineError, Problem, RefusedError
from baluarte._home import jar_path, sample_data
from baluarte._market import hedge_ratios, rulebook
from baluarte._results import Results
from baluarte._store import Store, open_store

__all__ = [
    "Book",
    "DoubtWarning",
    "EngineError",
    "Problem",
    "RefusedError",
    "Results",
    "Store",
    "hedge_ratios",
    "jar_path",
    "open_store",
    "plots",
    "rulebook",
    "sample_data",
]
