"""The jar under the installed PySpark's own spark-submit, and the package under Spark Connect.

CI runs this file on the oldest and the newest Spark too.
"""

import os
import subprocess
import sys
from pathlib import Path

from deltalake import DeltaTable

import baluarte

COVER_2 = 7_494_109_376


def submit(*arguments):
    environment = {**os.environ, "SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    command = [
        Path(sys.executable).parent / "spark-submit",
        "--master=local[2]",
        "--conf=spark.ui.enabled=false",
        "--driver-java-options=-XX:TieredStopAtLevel=1",
        baluarte.jar_path(),
        *arguments,
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=False, env=environment)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_spark_submit_writes_a_checkpoint_and_goes_on_from_it(tmp_path):
    store = tmp_path / "store"
    where = ["--data", baluarte.sample_data(), "--store", store]
    submit("stress", "--date=2023-06-08", *where)
    for table in ("runs", "worst_cover"):
        DeltaTable(store / table).alter.set_table_properties({"delta.checkpointInterval": "2"})

    submit("stress", "--date=2023-06-09", *where)
    assert len(list(store.glob("*/_delta_log/*2.checkpoint.parquet"))) == 2
    submit("report", "--store", store, "--out", (tmp_path / "pack").as_uri())

    query = "select max(cover2) from worst_cover where date = '2023-06-09'"
    assert submit("sql", query, "--format=csv", "--store", store).split()[-1] == str(COVER_2)
    assert (tmp_path / "pack" / "stress-2023-06-09-es.xlsx").exists()

    # Nothing listens there, and nothing may need to.
    program = f"""
import baluarte
print(baluarte.open_store({str(store)!r}).table("worst_cover", date="2023-06-09")["cover2"].max())
baluarte.Book(data=baluarte.sample_data())
"""
    under_connect = {**os.environ, "SPARK_REMOTE": "sc://127.0.0.1:1"}
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=False, env=under_connect
    )
    assert done.stdout.split() == [str(COVER_2)]
    assert "SPARK_REMOTE unset" in done.stderr


def test_a_book_stresses_and_tries_a_trade(book):
    trade = {"member": "SIN01", "account": "PROPIA", "instrument": "USDCOP_FUTURE-2306", "quantity": 1}

    assert book.try_trades("2023-06-09", [trade])["cover2_before"].tolist() == [COVER_2]
    assert book.default("2023-06-09", "SIN01").table("waterfall")["uncovered_loss"].sum() > 0
