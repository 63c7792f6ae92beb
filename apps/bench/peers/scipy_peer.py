"""SciPy as a peer (Debian: python3-scipy). Reports as src/measure/measure.ts describes; only the solver is timed.

  scipy_peer.py matcher GRAPH RUNS     maximum_bipartite_matching
  scipy_peer.py sparse GRAPH RUNS      min_weight_full_bipartite_matching, with leftRank as the cost
  scipy_peer.py dense MATRICES RUNS    linear_sum_assignment, on a file of one matrix
  scipy_peer.py version
"""

import json
import sys
import time

import numpy as np
import scipy
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_bipartite_matching, min_weight_full_bipartite_matching


def read_graph(path):
    words = np.fromfile(path, dtype=np.int32)
    lefts, rights, edges = words[:3]
    left, right, rank = words[3 : 3 + 3 * edges].reshape(3, edges)
    return csr_matrix((rank.astype(float), (left, right)), shape=(lefts, rights))


def read_matrix(path):
    numbers = np.fromfile(path)
    return numbers[3:].reshape(int(numbers[1]), int(numbers[2]))


def size(_costs, mates):
    return int((mates >= 0).sum())


def total(costs, cells):
    return float(costs[cells].sum())


JOBS = {
    "matcher": (read_graph, maximum_bipartite_matching, size),
    "sparse": (read_graph, min_weight_full_bipartite_matching, total),
    "dense": (read_matrix, linear_sum_assignment, total),
}


def main(job, path, runs):
    read, solve, summarise = JOBS[job]
    costs = read(path)
    print("ready", flush=True)
    for _ in range(int(runs)):
        start = time.perf_counter()
        result = solve(costs)
        ms = (time.perf_counter() - start) * 1000
        print(json.dumps({"ms": ms, "answer": [summarise(costs, result)]}), flush=True)


if sys.argv[1] == "version":
    print(scipy.__version__)
else:
    main(*sys.argv[1:])
