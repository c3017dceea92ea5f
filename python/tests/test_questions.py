"""The calls that an analyst makes after the first stress."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

import baluarte
from conftest import run
from test_book import DAY, held, small


def test_trades_come_back_in_order_alone_or_together():
    trades = pd.DataFrame(
        {
            "member": "A",
            "account": [1.0, 1, 1, 2],
            "instrument": "ECOPETROL",
            "quantity": [50, 10, 25, 1],
            "trade": ["x", None, "x", None],
        },
        index=[7, 5, 3, 1],
    )

    tried = small().try_trades(DAY, trades)

    assert tried["margin_after"].to_dict() == {7: 175 * 203, 5: 110 * 203, 3: 175 * 203, 1: 203}
    assert tried["cover2_before"].tolist() == [100 * 177] * 4
    assert tried["cover2_after"].tolist() == [175 * 177, 110 * 177, 175 * 177, 101 * 177]
    assert ["no account A/2" in warning for warning in tried["warning"]] == [False, False, False, True]
    assert small().try_trades(DAY, trades[:0]).empty


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"quantity": "1.000"}, "is not a number"),
        ({"instrument": "ECOPETRL"}, "line 1.*Did you mean ECOPETROL"),
        ({"market": "spot market"}, "repo"),
        ({"trade_price": 990}, "cannot have a trade_price"),
        ({"account": None}, "account"),
    ],
)
def test_a_faulty_trade_is_refused_with_no_flag(change, said):
    trade = {"member": "A", "account": "1", "instrument": "ECOPETROL", "quantity": 1} | change

    with pytest.raises(baluarte.RefusedError, match=said) as refused:
        small().try_trades(DAY, [trade])
    assert "--" not in str(refused.value)


def test_trades_on_a_doubted_book_are_provisional():
    trade = {"member": "A", "account": "1", "instrument": "ECOPETROL", "quantity": 1}

    with pytest.warns(baluarte.DoubtWarning, match="unbalanced_book"):
        small(held([100, 50])).try_trades(DAY, [trade])


def test_losses_and_shocks_are_frames_in_pandas_or_in_spark(monkeypatch):
    book = small()

    assert book.losses(DAY, "equity=down")["cost"].tolist() == [100 * 380, -100 * 380]
    assert book.shocks(DAY, "rulebook")["shock"].tolist() == [-0.38, 0.38]
    monkeypatch.setattr("baluarte._results._MOST_ROWS", 1)
    with pytest.raises(baluarte.RefusedError, match="spark_losses"):
        book.losses(DAY, "equity=down")
    assert book.spark_losses(DAY, "equity=up", "B").first()["cost"] == 100 * 380


def test_hedge_ratios_agree_with_numpy_from_a_wide_or_a_long_frame():
    # March 2023 has one holiday, the 20th.
    days = pd.bdate_range("2023-03-01", "2023-03-31").drop(pd.Timestamp("2023-03-20"))
    closes = np.cumprod(1 + np.random.default_rng(1).normal(0, 0.01, (len(days), 2)), axis=0)
    wide = pd.DataFrame(closes * [1000, 50], days, ["MINE", "YOURS"])
    long = wide.rename_axis(index="date", columns="instrument").stack().rename("close").reset_index()
    ends = ["2023-03-24", dt.date(2023, 3, 31)]

    for prices in (wide, long):
        rows = baluarte.hedge_ratios(prices, [("MINE", "YOURS")], ends, window=10)
        for row, end in zip(rows.itertuples(), ends, strict=True):
            window = wide[: pd.Timestamp(end)].tail(10)
            returns = window.pct_change().dropna()
            beta = np.polyfit(returns["YOURS"], returns["MINE"], 1)[0]
            assert row.empirical_ratio == pytest.approx(beta * (window["MINE"] / window["YOURS"]).mean())
            assert (row.correlation, row.traded_days) == (pytest.approx(returns.corr().iloc[0, 1]), 10)


def test_a_stress_and_a_margin_of_one_book_do_not_differ(book):
    changes = book.stress("2023-06-09").compare(book.margin("2023-06-09"))

    assert changes.filter(like="_change").abs().sum().tolist() == [0, 0, 0]


def test_timestamps_match_text(store):
    computed = small(timestamps=True).margin(DAY).table("member_risk")
    stored = baluarte.open_store(store, timestamps=True).table("worst_cover")

    assert (computed["date"] == DAY).all()
    assert (stored["date"] == "2023-06-09").any()


def test_a_filed_day_gives_the_commands_default(store):
    waterfall = (
        baluarte.open_store(store).book("2023-06-09").default("2023-06-09", "SIN01").table("waterfall")
    )

    printed = run("default", "--member=SIN01", "--format=csv", "--store", store).stdout
    assert waterfall.to_csv(index=False).splitlines() == printed.splitlines()


def test_a_book_and_its_results_show_figures(book):
    assert f"{200 * 203:,}" in small().with_trade("A", "<i>", "ECOPETROL", 0.001)._repr_html_()
    assert "<i>" not in small().with_trade("A", "<i>", "ECOPETROL", 1)._repr_html_()
    assert "No margins to show" in baluarte.Book()._repr_html_()
    june = book.hedge_ratios("2023-06")
    assert "COLCAP" in june._repr_html_()
    pair = june.table("hedge_ratios").query("status != 'ok'").iloc[0]
    with pytest.raises(baluarte.RefusedError, match="has no delta in any month"):
        baluarte.plots.hedge_ratio(june, pair["leg"], pair["hedge"], pair["segment"])
