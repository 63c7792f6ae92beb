// Runs the built packages over a folder of cases with known answers, one JSON object a line.
//   node scripts/conformance-cases.mjs FOLDER
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { linearAssignment } from "../packages/assignment/dist/index.js";
import { fairMatching, groupLoads, placeLoads, verify } from "../packages/fair-matching/dist/index.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const rankSum = (profile) => sum(profile.map((count, index) => count * (index + 1)));

function loads(problem, result, kind) {
  if (kind === "applicants")
    return problem.applicants.map(({ id }) => result.pairs.filter((pair) => pair.applicant === id).length);
  return (kind === "places" ? placeLoads : groupLoads)(problem, result).map((load) => load.pairs.length);
}

function checkProblem({ problem, options, expect }) {
  if (expect.infeasible) return assert.throws(() => fairMatching(problem, options), { name: "InfeasibleError" });
  const result = JSON.parse(JSON.stringify(fairMatching(problem, options)));
  assert.deepEqual(verify(problem, result), { valid: true });
  const figures = {
    ...result,
    rankSum: rankSum(result.profile),
    applicantRankSum: rankSum(result.applicantProfile),
    placeRankSum: rankSum(result.placeProfile),
    squaredLoads: options.balance && sum(loads(problem, result, options.balance).map((load) => load ** 2)),
  };
  for (const [name, expected] of Object.entries(expect))
    assert.deepEqual({ [name]: figures[name] }, { [name]: expected });
}

function checkMatrix({ matrix, expect }) {
  const rows = matrix.map((row) => row.map((cell) => (typeof cell === "string" ? Number(cell) : cell)));
  if (expect.error) {
    const message = new RegExp(expect.error.replace("names ", ""), "i");
    return assert.throws(() => linearAssignment(rows), { name: "InputError", message });
  }
  const { rowToColumn, total } = linearAssignment(rows);
  assert.deepEqual({ size: rowToColumn.filter((column) => column >= 0).length, total }, expect);
}

const [folder] = process.argv.slice(2);
assert(folder, "Usage: node scripts/conformance-cases.mjs FOLDER");
let [passed, failed] = [0, 0];
for (const file of readdirSync(folder).filter((name) => name.endsWith(".jsonl"))) {
  for (const line of readFileSync(join(folder, file), "utf8").trim().split("\n")) {
    const entry = JSON.parse(line);
    try {
      (entry.matrix ? checkMatrix : checkProblem)(entry);
      passed++;
    } catch (error) {
      failed++;
      console.error(`${file}: ${entry.name}: ${error.message}`);
    }
  }
}
console.log(`cases: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
