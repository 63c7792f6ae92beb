import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Problem } from "fair-matching";
import type { Families } from "../instances/families.js";
import { hardFamilies } from "../instances/hard-rules.js";
import type { Bench } from "../measure/bench.js";
import { plainSearch } from "../measure/peers.js";
import { count, type Table } from "../report/table.js";
import { race } from "./race.js";

export function search(bench: Bench): Promise<Table> {
  const { cases } = bench.settings;
  return race(bench, {
    families: { ...hardFamilies, ...(cases !== undefined && realCases(cases)) },
    write(problem) {
      writeFileSync(bench.file, JSON.stringify(problem));
      return { Applicants: count(problem.applicants.length), Places: count(problem.places.length) };
    },
    solver: "allocate",
    peers: [plainSearch()],
    limitSeconds: 180,
  });
}

/** The problems in a folder's search.jsonl, a `{ name, problem }` to a line, but for those named "random…". */
function realCases(folder: string): Families<Problem> {
  const lines = readFileSync(join(resolve(process.env.INIT_CWD ?? "", folder), "search.jsonl"), "utf8").split("\n");
  const cases: { name: string; problem: Problem }[] = lines.filter(Boolean).map((line) => JSON.parse(line));
  const real = cases.filter(({ name }) => !name.startsWith("random"));
  return Object.fromEntries(real.map(({ name, problem }) => [name, [problem.applicants.length, () => problem]]));
}
