// The suites that set us against other people's solvers.
import {
  capacityFamilies,
  denseFamilies,
  type Families,
  matcherFamilies,
  rankedFamilies,
  sparseFamilies,
} from "../instances/families.js";
import { writeGraph, writeMatrices } from "../instances/files.js";
import type { RankedGraph } from "../instances/graphs.js";
import type { Matrix } from "../instances/matrices.js";
import { range } from "../instances/random.js";
import { type Bench, checkAgreement } from "../measure/bench.js";
import { igraph, lemon, npmPeer, scipy, suiteSparse } from "../measure/peers.js";
import { count, duration, type Table } from "../report/table.js";
import { race } from "./race.js";

const SMALL_SIDE = 50;
const SMALL_BATCH = 2000;

export function fair(bench: Bench): Promise<Table> {
  return race(bench, {
    families: rankedFamilies,
    write: graphWriter(bench),
    solver: "fairMatchingOfGraph",
    peers: [lemon(bench.folder, "fair")],
    limitSeconds: 10,
    async more(ours) {
      const floor = await bench.time("createGraph and maximumMatching", { runs: 3 });
      checkAgreement("maximumMatching", ours.answer.slice(0, 1), floor.answer);
      return { "Ours, cold": duration(ours.coldMs), "One matching": duration(floor.ms) };
    },
  });
}

export function matcher(bench: Bench): Promise<Table> {
  return race(bench, {
    families: matcherFamilies,
    write: graphWriter(bench),
    solver: "maximumMatching",
    peers: [igraph(bench.folder), suiteSparse(bench.folder), scipy("matcher"), npmPeer("bipartite-matching")],
    limitSeconds: 1,
  });
}

export function sparse(bench: Bench): Promise<Table> {
  return race(bench, {
    families: sparseFamilies,
    write: graphWriter(bench),
    solver: "maxWeightMatching",
    peers: [scipy("sparse"), lemon(bench.folder, "weighted")],
    limitSeconds: 3,
  });
}

export function capacities(bench: Bench): Promise<Table> {
  return race(bench, {
    families: capacityFamilies,
    write: graphWriter(bench),
    solver: "maxWeightMatching",
    peers: [lemon(bench.folder, "weighted")],
    limitSeconds: 3,
  });
}

export function dense(bench: Bench): Promise<Table> {
  return race(bench, {
    families: denseFamilies,
    write: (matrix) => writeBatch(bench, [matrix]),
    solver: "linearAssignment",
    peers: [scipy("dense"), npmPeer("munkres"), npmPeer("linear-sum-assignment")],
    limitSeconds: 2,
  });
}

export function small(bench: Bench): Promise<Table> {
  const families: Families<Matrix[]> = {};
  for (const name of ["uniform", "integers", "distances", "products", "tracking", "few values"]) {
    const [, make] = denseFamilies[name];
    families[name] = [SMALL_BATCH, (batch, next) => range(batch).map(() => make(SMALL_SIDE, next))];
  }
  return race(bench, {
    families,
    write: (matrices) => ({ ...writeBatch(bench, matrices), Matrices: count(matrices.length) }),
    solver: "linearAssignment",
    peers: [npmPeer("munkres"), npmPeer("linear-sum-assignment")],
    limitSeconds: 3,
    batch: bench.sized(SMALL_BATCH),
  });
}

function graphWriter({ file }: Bench) {
  return (graph: RankedGraph) => {
    writeGraph(file, graph);
    return { Size: `${count(graph.leftCount)} × ${count(graph.rightCount)}`, Edges: count(graph.left.length) };
  };
}

function writeBatch({ file }: Bench, matrices: Matrix[]) {
  writeMatrices(file, matrices);
  return { Size: `${count(matrices[0].length)} × ${count(matrices[0][0].length)}` };
}
