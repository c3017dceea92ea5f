"""The tests run against the installed package, as a user has it."""

import subprocess
import sys
from pathlib import Path

import pytest

import baluarte

CHECKOUT = Path(__file__).parents[2]


def run(*arguments, check=True):
    """Runs the installed `baluarte` command."""
    command = [Path(sys.executable).parent / "baluarte", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert not check or done.returncode == 0, done.stderr
    return done


@pytest.fixture(scope="session")
def store(tmp_path_factory):
    """The demo's store. A test that changes it takes a copy."""
    folder = tmp_path_factory.mktemp("demo") / "almacén"
    run("demo", "--store", folder)
    return folder


@pytest.fixture(scope="session")
def book():
    return baluarte.Book(data=baluarte.sample_data())
