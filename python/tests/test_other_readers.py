"""Every table, after reruns and past a checkpoint, as other tools read it and as Baluarte does."""

import os
import shutil
import subprocess
import sys

import duckdb
import polars
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from deltalake import DeltaTable
from duckdb_extensions import import_extension

import baluarte
from conftest import CHECKOUT

COMMITS_TO_A_CHECKPOINT = 10
WITH_DELTA_SPARK = """
import sys
from pathlib import Path
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

jars, store, out = sys.argv[1:]
spark = (SparkSession.builder.master("local[2]").config("spark.ui.enabled", False)
    .config("spark.jars", jars)
    .config("spark.databricks.delta.snapshotPartitions", 1)
    .config("spark.sql.sources.parallelPartitionDiscovery.threshold", 10000)
    .config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
    .config("spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog")
    .getOrCreate())
for log in Path(store).glob("*/_delta_log"):
    pq.write_table(spark.read.format("delta").load(str(log.parent)).toArrow(), Path(out, log.parent.name))
"""


@pytest.fixture(scope="module")
def rerun(book, tmp_path_factory):
    """Written in the session's own JVM, to save starting fifty."""
    store = tmp_path_factory.mktemp("rerun") / "store"
    data = shutil.copytree(baluarte.sample_data(), store.with_name("data"))
    (data / "decisions.csv").write_text(
        "code,action,by,reason\n"
        "days_missing,accept,Risk,Two days\n"
        "margin_mismatch,accept,Risk,The charges are another day's\n"
        "unexplained_change,accept,Risk,The days are far apart\n"
    )
    # The day with calls gets the collateral and the charges too, so that each rerun writes every table.
    for dated in (data / "collateral.csv", data / "charged_margins.csv"):
        dated.write_text(dated.read_text().replace("2023-06-09", "2023-05-10"))
    (data / "resources.csv").write_text(
        "date,kind,segment,member,amount\n"
        "2023-05-02,contribution,derivatives,SIN01,1000000\n"
        "2023-05-02,individual_guarantee,derivatives,SIN01,1000000\n"
    )
    jvm = book._engine.jvm
    steps = [
        "stress --from=2023-05-10 --to=2023-05-11",
        # The fund is tested on the days of its own month.
        "stress --date=2023-06-01 --scenarios=rulebook",
        *[
            "stress --date=2023-05-10 --scenarios=rulebook",
            "why --date=2023-05-11 --scenarios=rulebook",
            "backtest --date=2023-05-09",
            "fund --month=2023-06 --date=2023-05-10",
            "deltas --month=2023-06 --calibrate",
        ]
        * (COMMITS_TO_A_CHECKPOINT + 1),
    ]
    for step in steps:
        said = jvm.java.io.StringWriter()
        writer = jvm.java.io.PrintWriter(said)
        words = book._engine.strings([*step.split(), f"--data={data}", f"--store={store}"])
        assert jvm.co.baluarte.internal.cli.command.Commands.run(writer, writer, words) == 0, said.toString()
    return store


@pytest.fixture(scope="module")
def expected(book, rerun):
    """By Baluarte's own Java reader."""
    java = book._engine.jvm.co.baluarte.spark.Baluarte.readStore(book.spark._jsparkSession, str(rerun))
    results = baluarte.Results(book.spark, java)
    return {
        name: results.spark_table(name).toArrow() for name in results.table_names() if (rerun / name).exists()
    }


def assert_reads_all(expected, read):
    for name, right in expected.items():
        order = [(column, "ascending") for column in right.column_names]
        found = read(name).select(right.column_names).cast(right.schema)
        assert found.sort_by(order).equals(right.sort_by(order)), name


def test_every_table_has_rows_and_a_checkpoint(rerun, expected):
    assert len(expected) >= 30
    assert [name for name, rows in expected.items() if rows.num_rows == 0] == []
    assert [
        name for name in expected if not (rerun / name / "_delta_log" / "_last_checkpoint").exists()
    ] == []


def test_open_store(rerun, expected):
    opened = baluarte.open_store(rerun)
    assert_reads_all(expected, lambda name: pa.Table.from_pandas(opened.table(name)))


def test_deltalake(rerun, expected):
    assert_reads_all(
        expected, lambda name: pa.RecordBatchReader.from_stream(DeltaTable(rerun / name).scan()).read_all()
    )


def test_polars(rerun, expected):
    assert_reads_all(expected, lambda name: polars.read_delta(str(rerun / name)).to_arrow())


def test_duckdb(rerun, expected, tmp_path):
    database = duckdb.connect(
        config={"extension_directory": str(tmp_path), "autoinstall_known_extensions": False}
    )
    import_extension("delta", con=database)
    assert_reads_all(
        expected,
        lambda name: database.execute("select * from delta_scan(?)", [str(rerun / name)]).to_arrow_table(),
    )


def test_pyspark(rerun, expected, tmp_path):
    built_with = (CHECKOUT / "jobs" / "target" / "classpath.txt").read_text().split(os.pathsep)
    jars = ",".join(jar for jar in built_with if "/io/delta/" in jar or "/io/unitycatalog/" in jar)
    subprocess.run([sys.executable, "-c", WITH_DELTA_SPARK, jars, rerun, tmp_path], check=True, cwd=tmp_path)

    assert_reads_all(expected, lambda name: pq.read_table(tmp_path / name))
