"""Fails if the package in the second folder breaks the public API of that in the first."""

import sys

import griffe

released, current = (
    griffe.load("baluarte", search_paths=[folder], try_relative_path=False) for folder in sys.argv[1:]
)
breaks = [change.explain() for change in griffe.find_breaking_changes(released, current)]
sys.exit("\n".join(breaks) or None)
