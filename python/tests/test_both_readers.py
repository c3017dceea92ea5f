"""`open_store` and the Java reader, on the same stores: both give the rows, or both refuse."""

import json
import shutil

import pytest
from deltalake import DeltaTable, TableFeatures

import baluarte
from baluarte._engine import python_errors
from conftest import run

TABLE = "worst_cover"


@pytest.fixture(scope="module")
def other_store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("other") / "store"
    for _ in range(2):
        run("stress", "--data", baluarte.sample_data(), "--store", folder)
    return folder


def commit(table, *actions):
    """As another engine writes one."""
    version = DeltaTable(table).version() + 1
    (table / "_delta_log" / f"{version:020d}.json").write_text("\n".join(map(json.dumps, actions)))


def actions_of(table, kind):
    lines = (
        line for file in sorted(table.glob("_delta_log/*.json")) for line in file.read_text().splitlines()
    )
    return [action[kind] for action in map(json.loads, lines) if kind in action]


def forget_all_but_the_last_commit(table):
    DeltaTable(table).create_checkpoint()
    for file in sorted(table.glob("_delta_log/*.json"))[:-1]:
        file.unlink()


def upkeep(table, times=2):
    for days in range(times):
        DeltaTable(table).alter.set_table_properties(
            {"delta.logRetentionDuration": f"interval {90 + days} days"}
        )


def row_tracking(table, _):
    DeltaTable(table).alter.add_feature([TableFeatures.DomainMetadata, TableFeatures.RowTracking], True)
    again = actions_of(table, "add")[-1] | {"dataChange": False, "baseRowId": 0, "defaultRowCommitVersion": 1}
    commit(table, {"commitInfo": {"operation": "ROW TRACKING BACKFILL", "timestamp": 0}}, {"add": again})


def comments(table, _):
    DeltaTable(table).alter.set_table_description("Signed figures")
    DeltaTable(table).alter.set_column_metadata("cover2", {"comment": "Pesos"})


def cleaned_log(table, _):
    upkeep(table)
    forget_all_but_the_last_commit(table)


def torn_commit(table, _):
    commit(table)


def deleted_rows(table, _):
    DeltaTable(table).delete("segment = 'equities'")


def change_named_as_upkeep(table, _):
    gone = actions_of(table, "add")[-1]
    removal = {"path": gone["path"], "partitionValues": gone["partitionValues"], "dataChange": True}
    commit(table, {"commitInfo": {"operation": "OPTIMIZE", "timestamp": 0}}, {"remove": removal})


def change_that_the_log_forgot(table, _):
    DeltaTable(table).update({"cover2": "cover2 + 1"}, predicate="date = '2023-06-09'")
    upkeep(table, 1)
    forget_all_but_the_last_commit(table)


def dropped_column(table, _):
    metadata = actions_of(table, "metaData")[-1]
    schema = json.loads(metadata["schemaString"])
    schema["fields"] = [column for column in schema["fields"] if column["name"] != "cover2"]
    commit(table, {"metaData": metadata | {"schemaString": json.dumps(schema)}})


def swapped_table(table, request):
    shutil.rmtree(table)
    shutil.copytree(request.getfixturevalue("other_store") / table.name, table)


def deleted_table(table, _):
    shutil.rmtree(table)


def outcome(read):
    try:
        return int(read()["cover2"].sum())
    except baluarte.RefusedError:
        return "refused"


@pytest.mark.parametrize(
    ("change", "opens"),
    [
        (row_tracking, True),
        (comments, True),
        (cleaned_log, True),
        (torn_commit, True),
        (deleted_rows, False),
        (change_named_as_upkeep, False),
        (change_that_the_log_forgot, False),
        (dropped_column, False),
        (swapped_table, False),
        (deleted_table, False),
    ],
)
def test_both_readers_judge_a_table_alike(change, opens, store, book, tmp_path, request):
    expected = outcome(lambda: baluarte.open_store(store).table(TABLE)) if opens else "refused"
    copy = shutil.copytree(store, tmp_path / "store")
    change(copy / TABLE, request)

    def with_java():
        with python_errors():
            java = book._engine.jvm.co.baluarte.spark.Baluarte.readStore(book.spark._jsparkSession, str(copy))
        return baluarte.Results(book.spark, java).table(TABLE)

    assert outcome(with_java) == expected
    assert outcome(lambda: baluarte.open_store(copy).table(TABLE)) == expected


def test_every_table_can_be_vouched_for_when_its_log_is_cleaned(store, tmp_path):
    copy = shutil.copytree(store, tmp_path / "store")
    before = baluarte.open_store(store)
    for name in before.table_names():
        cleaned_log(copy / name, None)

    after = baluarte.open_store(copy)
    for name in before.table_names():
        assert len(after.table(name)) == len(before.table(name)), name
