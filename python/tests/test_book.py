import datetime as dt
import re
import subprocess
import sys
import traceback

import pandas as pd
import pytest

import baluarte

DAY = "2022-08-31"
ACCEPTED = pd.DataFrame({"code": ["no_history"], "action": "accept", "by": "Risk", "reason": "One close"})


def small(positions=None, **inputs):
    """ECOPETROL at 1,000, with a fluctuation of 20.3% and a stress of 38% (bulletin of 2022-08-22)."""
    prices = pd.DataFrame({"ECOPETROL": [1000.0]}, index=pd.DatetimeIndex([DAY], name="date"))
    return baluarte.Book(
        prices=prices,
        positions=held([100, -100]) if positions is None else positions,
        decisions=ACCEPTED,
        **inputs,
    )


def held(quantities, members=("A", "B")):
    return pd.DataFrame(
        {
            "date": pd.Timestamp(DAY),
            "member": pd.Categorical(members),
            "account": "1",
            "instrument": "ECOPETROL",
            "quantity": quantities,
            "trade_price": None,
        }
    )


def test_pandas_frames_give_the_figures_worked_by_hand():
    members = small().margin(DAY).table("member_risk")

    assert members["margin"].tolist() == [100 * 203] * 2
    assert members["stress_risk"].tolist() == [100 * (380 - 203)] * 2
    assert members["date"].tolist() == [dt.date(2022, 8, 31)] * 2


def test_a_spark_frame_and_a_relative_path_do_too(book, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    held([100, -100]).to_csv("posiciones año.csv", index=False)

    for positions in (
        "posiciones año.csv",
        book.spark.read.csv(str(tmp_path / "posiciones año.csv"), header=True),
    ):
        assert (
            small(positions).margin(DAY).spark_table("member_risk").groupBy().sum("margin").first()[0]
            == 200 * 203
        )


@pytest.mark.parametrize(
    "name", ["account_risk", "member_risk", "member_stress", "cover", "worst_cover", "hedge_failure"]
)
def test_figures_equal_the_command_lines(book, store, name):
    computed = book.setting("fund.sets", "rulebook,historical,custom").stress("2023-06-09").table(name)
    stored = baluarte.open_store(store).table(name, list(computed.columns), date="2023-06-09")
    if "scenario_set" in stored:
        stored = stored[stored["scenario_set"] != "single_name"].reset_index(drop=True)

    assert len(computed) > 1
    pd.testing.assert_frame_equal(computed, stored, check_exact=True)


def test_a_refusal_has_its_problems_and_no_java_stack_trace():
    with pytest.raises(baluarte.RefusedError) as refused:
        small(held([100, "cien"])).margin(DAY)

    assert [(one.file, one.column, one.value) for one in refused.value.problems] == [
        ("positions DataFrame", "quantity", "cien")
    ]
    assert "at co.baluarte" not in "".join(traceback.format_exception(refused.value))


@pytest.mark.parametrize(
    ("mistake", "said"),
    [
        (lambda book: book.stress("09/06/2023"), "Write it like 2022-08-31"),
        (lambda book: book.input("price", "x.csv"), "The kinds are prices"),
        (lambda book: book.with_fluctuation("cash:ECOPETROL", 25).margin(DAY), "25"),
        (lambda book: book.margin(DAY).table("members"), "member_risk"),
        (lambda book: book.explain(DAY, "A", "2"), "A"),
    ],
)
def test_so_has_a_mistake_in_a_call(mistake, said):
    with pytest.raises(baluarte.RefusedError, match=said):
        mistake(small())


def test_a_doubt_is_a_warning_at_the_users_line_and_shows_with_the_cover():
    with pytest.warns(baluarte.DoubtWarning, match="unbalanced_book") as caught:
        results = small(held([100, 50], ("<b>A", "B"))).stress(DAY)

    assert caught[0].filename == __file__
    page = results._repr_html_()
    assert "PROVISIONAL" in page
    assert f"{150 * 177:,}" in page
    assert "<b>A" not in page


def test_two_results_compare_by_member():
    before = small()
    after = (
        before.with_trade("A", "1", "ECOPETROL", 50)
        .with_trade("B", "1", "ECOPETROL", -20)
        .with_trade("B", "2", "ECOPETROL", -30)
    )
    other = small(held([100, -100], ("A", "C")))

    assert after.margin(DAY).compare(before.margin(DAY))["margin_change"].tolist() == [50 * 203] * 2
    changes = other.margin(DAY).compare(before.margin(DAY)).set_index("member")["margin_change"]
    assert changes.to_dict() == {"A": 0, "B": -20_300, "C": 20_300}


def test_an_account_is_explained():
    assert re.search(r"account margin, floored at zero +20,300", small().explain(DAY, "A", "1"))


def test_the_book_has_every_method_of_the_java_api(book):
    methods = {
        method.getName()
        for method in book._java.getClass().getDeclaredMethods()
        if method.getModifiers() == 1
    }

    assert "withTrade" in methods
    # Java cannot name a method "default".
    methods = methods - {"defaultOf", "toString"} | {"default"}
    assert {re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), name) for name in methods} <= set(
        dir(book)
    )


def test_the_embedded_session_is_on_loopback(book):
    assert book.spark.conf.get("spark.driver.bindAddress") == "127.0.0.1"
    assert book.spark.sparkContext.uiWebUrl is None


@pytest.mark.parametrize(
    ("jars", "said"),
    [("''", '.config("spark.jars", baluarte.jar_path())'), ("baluarte.jar_path()", "7494109376")],
)
def test_the_users_own_session_runs_it_or_is_told_what_to_set(jars, said, monkeypatch):
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    program = f"""
import baluarte
from pyspark.sql import SparkSession
builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", False)
book = baluarte.Book(baluarte.sample_data(), spark=builder.config("spark.jars", {jars}).getOrCreate())
print(book.stress("2023-06-09").table("worst_cover")["cover2"].max())
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)

    assert said in done.stdout + done.stderr
