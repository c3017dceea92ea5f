"""The SciPy peer: accounts x underlyings times underlyings x scenarios, floored and summed to members.

Usage: sparse_product.py FOLDER REPEATS.
Reads raw arrays, times only the arithmetic, and prints the seconds of each repeat.
"""

import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from scipy import sparse

# Accounts a step: the best of 8 to 1024 on the machine in docs/performance.md.
CHUNK = 64

folder, repeats = sys.argv[1], int(sys.argv[2])


def load(name):
    return np.fromfile(Path(folder, name), dtype=">f8").astype(np.float64)


account, underlying, pesos = load("positions").reshape(-1, 3).T
member, house, margin = load("accounts").reshape(-1, 3).T
moves = load("moves").reshape(int(underlying.max()) + 1, -1)
exposure = sparse.csr_matrix(
    (-pesos, (account.astype(int), underlying.astype(int))), shape=(len(margin), len(moves))
)
floor = np.where(house > 0, -np.inf, 0.0)

# Slicing is not timed: the peer is given its data in memory, sorted by member and cut to size.
chunks = []
for one in range(int(member.max()) + 1):
    rows = np.flatnonzero(member == one)
    for start in range(0, len(rows), CHUNK):
        some = rows[start : start + CHUNK]
        chunks.append((one, exposure[some], margin[some, None], floor[some, None]))


def add_up(share):
    totals = np.zeros((int(member.max()) + 1, moves.shape[1]))
    for one, rows, margins, floors in share:
        loss = rows @ moves
        np.rint(loss, out=loss)
        loss -= margins
        np.maximum(loss, floors, out=loss)
        totals[one] += loss.sum(axis=0)
    return totals


threads = os.cpu_count()
with ThreadPoolExecutor(threads) as pool:
    for _ in range(repeats):
        started = time.perf_counter()
        result = np.maximum(sum(pool.map(add_up, [chunks[n::threads] for n in range(threads)])), 0)
        print(time.perf_counter() - started)
result.astype(">f8").tofile(Path(folder, "totals"))
