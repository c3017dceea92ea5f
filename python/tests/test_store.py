import datetime as dt
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from deltalake import DeltaTable

import baluarte
from conftest import run


@pytest.fixture
def copy(store, tmp_path):
    return shutil.copytree(store, tmp_path / "store")


def test_reading_starts_no_spark(store):
    program = f"""
import baluarte, sys
rows = baluarte.open_store({str(store)!r}).table("hedge_failure", date="2023-06-09")
print(len(rows), "pyspark" in sys.modules)
"""

    assert subprocess.check_output([sys.executable, "-c", program], text=True, env={}).split() == [
        "2",
        "False",
    ]


def test_dates_are_dates_and_pesos_are_integers_beside_nulls(store):
    members = baluarte.open_store(store).table("member_risk", date=pd.Timestamp("2023-06-09"))

    assert set(members["date"]) == {dt.date(2023, 6, 9)}
    assert members["worst_loss"].dtype == "Int64"
    assert members["worst_loss"].isna().any()


def test_a_filter_keeps_other_days_files_closed_and_its_value_stays_text(copy):
    shutil.rmtree(copy / "member_risk" / "date=2023-06-08")
    opened = baluarte.open_store(copy)

    assert (
        opened.table("member_risk", ["member"], date=["2023-06-09"], member="SIN01")["member"].tolist()
        == ["SIN01"] * 2
    )
    assert opened.table("member_risk", date="2023-06-09", member="x' or 'a' = 'a").empty
    assert len(opened.table("default_fund", month="2023-06")) == 4


def test_an_unfinished_run_is_not_seen(store, copy):
    before = baluarte.open_store(copy).table("worst_cover")
    run(
        "stress",
        "--date=2023-06-09",
        "--scenarios=rulebook",
        "--data",
        baluarte.sample_data(),
        "--store",
        copy,
    )
    # As a kill leaves it: every table committed but runs.
    shutil.rmtree(copy / "runs")
    shutil.copytree(store / "runs", copy / "runs")

    pd.testing.assert_frame_equal(baluarte.open_store(copy).table("worst_cover"), before)


def test_upkeep_is_followed_and_another_tools_change_is_refused(copy):
    before = baluarte.open_store(copy).table("runs")
    DeltaTable(copy / "runs").optimize.compact()
    DeltaTable(copy / "runs").vacuum(0, dry_run=False, enforce_retention_duration=False)
    DeltaTable(copy / "cover").alter.set_table_properties({"delta.logRetentionDuration": "interval 90 days"})
    DeltaTable(copy / "worst_cover").delete("segment = 'equities'")
    opened = baluarte.open_store(copy)

    pd.testing.assert_frame_equal(opened.table("runs"), before)
    assert not opened.table("cover", date="2023-06-09").empty
    with pytest.raises(baluarte.RefusedError, match="worst_cover: DELETE"):
        opened.table("worst_cover")


def test_a_doubt_warns_those_who_read_its_day(copy, tmp_path):
    one_side = tmp_path / "positions.csv"
    one_side.write_text("date,member,account,instrument,quantity\n2023-02-01,A,1,ECOPETROL,1000\n")
    run("stress", "--positions", one_side, "--prices", baluarte.sample_data() / "prices", "--store", copy)
    opened = baluarte.open_store(copy)

    with pytest.warns(baluarte.DoubtWarning) as caught:
        opened.table("worst_cover", ["cover2"])
    assert any("unbalanced_book" in str(warning.message) for warning in caught)
    assert not opened.table("worst_cover", date="2023-06-09").empty


def test_what_is_not_there_is_named(store, tmp_path):
    with pytest.raises(baluarte.RefusedError, match="Check the path"):
        baluarte.open_store(tmp_path)
    with pytest.raises(baluarte.RefusedError, match="It has account_collateral"):
        baluarte.open_store(store).table("covers")
    with pytest.raises(baluarte.RefusedError, match="no column day"):
        baluarte.open_store(store).table("cover", day="2023-06-09")


def test_the_command_reads_excel(tmp_path):
    closes = pd.DataFrame({"Fecha": [dt.date(2022, 8, 31)], "Nemotécnico": "ISA", "Cierre": 19_500})
    closes.to_excel(tmp_path / "precios.xlsx", index=False)

    assert "2022-08-31,ISA,19500" in run("read", "prices", tmp_path / "precios.xlsx").stdout


def test_the_command_keeps_its_exit_status_and_says_when_java_is_missing(tmp_path, monkeypatch):
    assert run("sql", "select 1", "--store", tmp_path, check=False).returncode == 2
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    assert "Java was not found in JAVA_HOME" in run("--version", check=False).stderr
