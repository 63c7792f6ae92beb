"""The plain method as a peer: one integer program for each stage of the fair objective, solved by SciPy's HiGHS.

  plain_search.py PROBLEM RUNS     reports as src/measure/measure.ts describes
  plain_search.py version

It knows the applicants' lists, capacities, slots, eligibility, quotas' capacities, optional places, together and apart.
"""

import json
import sys
import time
from collections import defaultdict

import numpy as np
import scipy
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix


def edges_of(applicants, places):
    """(applicant, place) -> rank."""
    ranks = {}
    for a, one in applicants.items():
        for rank, tier in enumerate(one["preferences"], 1):
            for p in [tier] if isinstance(tier, str) else tier:
                if all(one["attributes"].get(key) in values for key, values in places[p].get("eligible", {}).items()):
                    ranks.setdefault((a, p), rank)
    return ranks


def program_of(problem, applicants, places, edges):
    """The rows, as (column -> factor, low, high); whether each column is whole; and the cost of uneven shares."""
    rows, whole, uneven = [], [1] * len(edges), {}
    members, capacity = defaultdict(dict), {}
    for e, (a, p) in enumerate(edges):
        limits = {("applicant", a): applicants[a].get("capacity", 1), ("place", p): places[p].get("capacity", 1)}
        limits |= {("slot", a, slot): 1 for slot in places[p].get("slots", [])}
        for quota in places[p].get("quotas", []):
            limits["quota", p, quota["attribute"], applicants[a]["attributes"][quota["attribute"]]] = quota["capacity"]
        capacity |= limits
        for key in limits:
            members[key][e] = 1

    def column(is_whole):
        whole.append(is_whole)
        return len(whole) - 1

    has_slots = any(place.get("slots") for place in places.values())
    for (kind, owner, *rest), terms in members.items():
        most = min(capacity[(kind, owner, *rest)], len(terms))
        least = places[owner].get("minimum", 0) if kind == "place" else 0
        if kind == "place" and places[owner].get("optional"):
            runs = column(1)
            rows += [(terms | {runs: -least}, 0, np.inf), (terms | {runs: -most}, -np.inf, 0)]
        else:
            rows.append((terms, least, most))
        if kind == "applicant" and has_slots:
            units = {column(0): 2 * k + 1 for k in range(most)}
            rows.append((terms | dict.fromkeys(units, -1), 0, 0))
            uneven |= units

    edge_of = {pair: e for e, pair in enumerate(edges)}
    for p in places:
        there = lambda people, factor: {edge_of[a, p]: factor for a in people if (a, p) in edge_of}
        for first, *others in problem.get("together", []):
            rows += [(there([first], 1) | there([other], -1), 0, 0) for other in others]
        rows += [(there(people, 1), 0, 1) for people in problem.get("apart", [])]
    return [row for row in rows if row[0]], whole, uneven


def solve(problem):
    applicants, places = ({one["id"]: one for one in problem[side]} for side in ("applicants", "places"))
    edges = edges_of(applicants, places)
    rows, whole, uneven = program_of(problem, applicants, places, edges)
    i, j, factors = zip(*[(i, j, factor) for i, (terms, _, _) in enumerate(rows) for j, factor in terms.items()])
    matrix = csr_matrix((factors, (i, j)), shape=(len(rows), len(whole)))
    constraints = [LinearConstraint(matrix, [row[1] for row in rows], [row[2] for row in rows])]

    ranks = np.pad(list(edges.values()), (0, len(whole) - len(edges)))
    stages = [-1 * (ranks > 0), np.array([uneven.get(j, 0) for j in range(len(whole))])]
    stages += [1 * (ranks == rank) for rank in range(ranks.max(), 1, -1)]
    upper, x = np.ones(len(whole)), None
    for cost in stages:
        if x is None or cost @ x > 0.5:
            bounds = Bounds(0, upper)
            x = milp(cost, integrality=whole, constraints=constraints, bounds=bounds, options={"mip_rel_gap": 0}).x
        if round(cost @ x) == 0:
            upper[cost > 0] = 0
        else:
            constraints.append(LinearConstraint(cost, -np.inf, round(cost @ x)))
    used = ranks[(x > 0.5) & (ranks > 0)]
    return [len(used), *np.bincount(used)[1:].tolist()]


def main(path, runs):
    with open(path, encoding="utf8") as file:
        problem = json.load(file)
    print("ready", flush=True)
    for _ in range(int(runs)):
        start = time.perf_counter()
        answer = solve(problem)
        print(json.dumps({"ms": (time.perf_counter() - start) * 1000, "answer": answer}), flush=True)


if sys.argv[1] == "version":
    print(scipy.__version__)
else:
    main(*sys.argv[1:])
