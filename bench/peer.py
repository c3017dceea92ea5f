"""What a capable analyst would write in place of `stress`, for a book of cash shares.

Usage: peer.py csv|parquet DATA EDITION STORE.
It margins every account with the edition's credits, runs the rulebook's and the historical scenarios,
and writes account_risk, member_stress and cover as Delta tables. It checks no input and keeps no record.
"""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# Each core takes whole members, so that the work between two products is parallel too.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import polars as pl
from deltalake import write_deltalake

# Accounts a step: the best of 16 to 1024 on the machine in docs/performance.md.
CHUNK = 32

kind, data, edition, store = sys.argv[1], *map(Path, sys.argv[2:])


def scan(name, **types):
    file = data / f"{name}.{kind}"
    return (
        pl.scan_parquet(file).cast(types) if kind == "parquet" else pl.scan_csv(file, schema_overrides=types)
    )


def rules(name):
    return pl.read_csv(edition / f"{name}.csv", infer_schema=False).to_dicts()


def fraction(percent):
    return float(percent.rstrip("%")) / 100


def by_share(name, column):
    rows = (row for row in rules(name) if row["product"] == "cash" and row[column])
    return {row["underlying"]: fraction(row[column]) for row in rows}


prices = scan("prices", date=pl.Date, close=pl.Float64).collect()
wide = prices.pivot("instrument", index="date", values="close").sort("date")
day = wide["date"][-1]
fluctuation, stress = by_share("parameters", "fluctuation"), by_share("stress", "stress")
shares = [name for name in fluctuation if name in wide.columns]
closes = wide.select(shares).to_numpy()
unit_margin = closes[-1] * [fluctuation[name] for name in shares]


def spread(rule, a, b):
    """The units of each leg in one spread: as printed, or else by the bulletin's formula."""
    hedge = "COLCAP" if rule["formula"] == "index" else b
    if rule["delta_a"]:
        units = float(rule["delta_a"]), float(rule["delta_b"])
    else:
        year = wide.filter(pl.col("date") < day.replace(day=1)).tail(252)
        ratio = fraction(rule["credit"]) * fluctuation[a] / fluctuation[b] * (year[a] / year[hedge]).mean()
        leg = 100 if rule["formula"] == "classes" or ratio < 0.5 else 1
        units = leg, int(leg * ratio + 0.5)
    return units[0], units[1] * wide[hedge][-1] / wide[b][-1]


# Accounts are numbered member by member, from the dictionary codes of their names.
names = {name: pl.Categories(name) for name in ("member", "account")}
types = {name: pl.Categorical(known) for name, known in names.items()} | {"instrument": pl.Enum(shares)}
held = scan("positions", **types).select(*types, "quantity").collect()
member_names, account_names = (known.to_series() for known in names.values())
key = held["member"].to_physical().to_numpy() * len(account_names) + held["account"].to_physical().to_numpy()
seen = np.zeros(len(member_names) * len(account_names), bool)
seen[key] = True
member, account = np.divmod(np.flatnonzero(seen), len(account_names))
cell = (
    held["instrument"].to_physical().to_numpy().astype(int) * len(member) + (seen.cumsum(dtype="i4") - 1)[key]
)
net = np.bincount(cell, held["quantity"].to_numpy(), len(shares) * len(member)).reshape(len(shares), -1)
del held, key, cell, seen

pairs = []
for rule in sorted(rules("offsets"), key=lambda rule: (int(rule["list"]), int(rule["priority"]))):
    a, b = (rule[leg].removeprefix("cash:") for leg in ("leg_a", "leg_b"))
    if a in shares and b in shares:
        pairs.append((shares.index(a), shares.index(b), *spread(rule, a, b), fraction(rule["credit"])))

shocks = np.array([stress[name] for name in shares])
moves = np.vstack([-shocks, shocks, closes[2:] / closes[:-2] - 1])
# With the margin as one more position, one product gives the loss above it.
unit_loss = np.vstack([-(moves * closes[-1]).T, np.full(len(moves), -1.0)])


def stress_member(own):
    left = net[:, own].copy()
    gross, credit = unit_margin @ np.abs(left), np.zeros(left.shape[1])
    for a, b, units_a, units_b, share in pairs:
        spreads = np.minimum(np.abs(left[a]) / units_a, np.abs(left[b]) / units_b) * (left[a] * left[b] < 0)
        left[a] -= np.copysign(spreads * units_a, left[a])
        left[b] -= np.copysign(spreads * units_b, left[b])
        credit += spreads * (share * (units_a * unit_margin[a] + units_b * unit_margin[b]))
    margin = np.rint(gross - credit)
    book = np.vstack([net[:, own], margin]).T.copy()
    total, loss, ones = np.zeros(len(moves)), np.empty((CHUNK, len(moves))), np.ones(CHUNK)
    for start in range(0, len(book), CHUNK):
        some = book[start : start + CHUNK]
        part = np.matmul(some, unit_loss, out=loss[: len(some)])
        total += ones[: len(some)] @ np.maximum(part, 0, out=part)
    return margin, np.rint(credit), np.rint(book @ unit_loss[:, :2]), np.rint(total)


ends = np.searchsorted(member, np.arange(len(member_names) + 1))
with ThreadPoolExecutor(os.cpu_count()) as pool:
    margin, credit, rulebook, totals = zip(*pool.map(stress_member, map(slice, ends, ends[1:])), strict=True)
rulebook, totals = np.vstack(rulebook), np.array(totals, int)

scenarios = pl.DataFrame(
    {
        "scenario_set": ["rulebook"] * 2 + ["historical"] * (len(moves) - 2),
        "scenario": ["equity=down", "equity=up", *wide["date"][2:].cast(str)],
    }
)
top = np.argsort(-totals, axis=0)[:2]
first, second = np.take_along_axis(totals, top, axis=0)
tables = {
    "account_risk": pl.DataFrame(
        {
            "member": member_names[member],
            "account": account_names[account],
            "margin": np.concatenate(margin).astype(int),
            "offset_credit": np.concatenate(credit).astype(int),
            "uncovered_loss": rulebook.max(axis=1).astype(int),
            "worst_scenario": scenarios["scenario"][rulebook.argmax(axis=1)],
        }
    ),
    "member_stress": member_names.to_frame("member")
    .join(scenarios, how="cross", maintain_order="left_right")
    .with_columns(uncovered_loss=totals.ravel()),
    "cover": scenarios.with_columns(
        first_group=member_names[top[0]],
        first_loss=first,
        second_group=member_names[top[1]],
        second_loss=second,
        cover2=first + second,
    ),
}
for name, rows in tables.items():
    write_deltalake(
        store / name, rows.with_columns(date=day, segment=pl.lit("equities")), partition_by="date"
    )
