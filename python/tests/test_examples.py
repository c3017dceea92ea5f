"""What users copy from: the docstrings, the manual and the notebooks."""

import doctest
import re

import nbformat
import pytest
from nbclient import NotebookClient

import baluarte
from baluarte import _book, _home, _market, _results, _store
from conftest import CHECKOUT


@pytest.mark.parametrize("module", [baluarte, _book, _home, _market, _results, _store, baluarte.plots])
def test_a_docstrings_example_gives_what_it_says(module, book, store):
    result = doctest.testmod(
        module,
        extraglobs={
            "book": book,
            "store": store,
            "sample_data": baluarte.sample_data,
            "open_store": baluarte.open_store,
        },
    )

    assert result.attempted > 0
    assert result.failed == 0


def test_the_manuals_example_runs(store, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "store").symlink_to(store)
    names = {}

    exec(
        "\n".join(
            re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs" / "python.md").read_text(), re.DOTALL)
        ),
        names,
    )

    assert names["after"].compare(names["before"])["member"][0] in ("SIN01", "SIN02")


def test_a_plot_shows_the_largest_loss_and_says_that_it_is_synthetic(store):
    opened = baluarte.open_store(store)
    ax = baluarte.plots.losses_by_member(opened, "equities", "2023-06-09", most=3)
    largest = opened.table("member_risk", date="2023-06-09", segment="equities")["worst_loss"].max()

    assert [bar.get_width() for bar in ax.patches][2:] == [largest / 1e6]
    assert "SYNTHETIC" in ax.get_title()


@pytest.mark.parametrize("name", ["recalibration", "what-if", "why-it-moved"])
def test_a_notebook_runs_and_draws(name, tmp_path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(CHECKOUT / "docs" / "notebooks" / "python" / f"{name}.ipynb", as_version=4)

    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()

    assert any(
        "image/png" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])
    )
