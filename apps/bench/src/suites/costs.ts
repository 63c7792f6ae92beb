// The suites that set us against ourselves: what size, names, explanations and files cost.
import { type Families, rankedAt, rankedFamilies } from "../instances/families.js";
import { writeGraph } from "../instances/files.js";
import type { RankedGraph } from "../instances/graphs.js";
import { type Bench, checkAgreement } from "../measure/bench.js";
import { count, duration, megabytes, multiple, type Table } from "../report/table.js";

export async function scale(bench: Bench): Promise<Table> {
  const families = rankedAt(30_000, ["houses", "courses", "marriage", "residency", "local"]);
  const rows = [];
  for (const { name, size, make } of bench.each(families)) {
    const solve = async (applicants: number) => {
      writeGraph(bench.file, make(applicants, bench.random()));
      const { ms, peakBytes = Number.NaN } = await bench.time("fairMatchingOfGraph", { runs: 2, budgetMs: 2000 });
      return { ms, peakBytes };
    };
    const [small, large] = [await solve(size), await solve(10 * size)];
    rows.push({
      Family: name,
      Applicants: `${count(size)} → ${count(10 * size)}`,
      Time: `${duration(small.ms)} → ${duration(large.ms)}`,
      "Time ratio": multiple(large.ms / small.ms),
      Memory: `${megabytes(small.peakBytes)} → ${megabytes(large.peakBytes)}`,
      "Memory ratio": multiple(large.peakBytes / small.peakBytes),
    });
  }
  return { rows };
}

export function named(bench: Bench): Promise<Table> {
  const { local, alike, chain, stairs, ...families } = rankedFamilies;
  return rowPerFamily(bench, families, async () => {
    const index = await bench.time("fairMatchingOfGraph", { runs: 3 });
    const solve = await bench.time("fairMatching", { runs: 3 });
    const check = await bench.time("verify", { runs: 3 });
    checkAgreement("fairMatching", index.answer, solve.answer);
    checkAgreement("verify", index.answer, check.answer);
    return {
      "Index level": duration(index.ms),
      "`fairMatching`": duration(solve.ms),
      "Named ÷ index": multiple(solve.ms / index.ms),
      "`verify`": duration(check.ms),
      "Verify ÷ named": multiple(check.ms / solve.ms),
    };
  });
}

export function explain(bench: Bench): Promise<Table> {
  const families = rankedAt(3000, [
    "houses",
    "courses",
    "marriage",
    "residency",
    "reviewers",
    "local",
    "oversubscribed",
    "alike",
  ]);
  return rowPerFamily(bench, families, async () => {
    const solve = await bench.time("fairMatching", { runs: 15 });
    const explanation = await bench.time("explain", { runs: 15 });
    const everyone = await bench.time("writeMailMerge", { runs: 5 });
    checkAgreement("explain", solve.answer, explanation.answer);
    return {
      "`fairMatching`": duration(solve.ms),
      "`explain`": duration(explanation.ms),
      "Explain ÷ solve": multiple(explanation.ms / solve.ms),
      "Mail merge": duration(everyone.ms),
      "Merge ÷ solve": multiple(everyone.ms / solve.ms),
    };
  });
}

export function csv(bench: Bench): Promise<Table> {
  return rowPerFamily(bench, rankedAt(100_000, ["houses", "courses", "oversubscribed"]), async (applicants) => {
    const effort = { runs: 3, budgetMs: 2000 };
    const index = await bench.time("fairMatchingOfGraph", effort);
    const parse = await bench.time("papaparse", effort);
    const whole = await bench.time("readProblem and fairMatching", effort);
    checkAgreement("papaparse", [applicants + 1], parse.answer);
    checkAgreement("the CSV", index.answer, whole.answer);
    return {
      "Index level": duration(index.ms),
      "Bare parse": duration(parse.ms),
      "Bytes to result": duration(whole.ms),
      "÷ (index + parse)": multiple(whole.ms / (index.ms + parse.ms)),
    };
  });
}

async function rowPerFamily(
  bench: Bench,
  families: Families<RankedGraph>,
  cellsOf: (applicants: number) => Promise<Record<string, string>>,
): Promise<Table> {
  const rows = [];
  for (const { name, size, make } of bench.each(families)) {
    writeGraph(bench.file, make(size, bench.random()));
    rows.push({ Family: name, Applicants: count(size), ...(await cellsOf(size)) });
  }
  return { rows };
}
