// The suites that set an option or a rule beside the plain solve of the same problem.
import { writeCase } from "../instances/files.js";
import { optionFamilies, ruleFamilies, type Variants } from "../instances/organisers.js";
import type { Bench } from "../measure/bench.js";
import { count, duration, multiple, type Table } from "../report/table.js";

const PLAIN = "Plain solve";

export async function options(bench: Bench): Promise<Table> {
  const rows = [];
  for (const { name, size, make } of bench.each(optionFamilies)) {
    const { [PLAIN]: plain, ...others } = await timesOf(bench, make(size, bench.random()));
    for (const [option, ms] of Object.entries(others)) {
      rows.push({
        Family: name,
        Applicants: count(size),
        Option: option,
        Time: duration(ms),
        [PLAIN]: duration(plain),
        "÷ plain": multiple(ms / plain),
      });
    }
  }
  return { rows };
}

export async function rules(bench: Bench): Promise<Table> {
  const rows = [];
  for (const { name, size, make } of bench.each(ruleFamilies)) {
    const tenth = Math.ceil(size / 10);
    const small = await timesOf(bench, make(tenth, bench.random()));
    const large = await timesOf(bench, make(size, bench.random()));
    for (const [rule, ms] of Object.entries(large)) {
      rows.push({
        Family: name,
        Rule: rule,
        [`Time, ${count(tenth)}`]: duration(small[rule]),
        [`Time, ${count(size)}`]: duration(ms),
        Growth: multiple(ms / small[rule]),
      });
    }
  }
  return { rows };
}

/** The milliseconds of the plain solve, and then of each variant. */
async function timesOf(bench: Bench, { problem, variants }: Variants): Promise<Record<string, number>> {
  const all: Variants["variants"] = { [PLAIN]: () => ({ problem }), ...variants };
  const times: Record<string, number> = {};
  for (const [name, variant] of Object.entries(all)) {
    const isStep = typeof variant === "string";
    writeCase(bench.file, isStep ? { problem } : variant(problem));
    times[name] = (await bench.time(isStep ? variant : "fairMatching with options", { budgetMs: 2000 })).ms;
  }
  return times;
}
