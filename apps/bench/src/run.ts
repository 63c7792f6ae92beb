import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem, type } from "node:os";
import { join, parse } from "node:path";
import { Bench, type Settings } from "./measure/bench.js";
import { blockOf, withBlock } from "./report/page.js";
import { plotSpeedUps } from "./report/plot.js";
import { rowsOf, toMarkdown } from "./report/table.js";
import { suites } from "./suites/suites.js";

/** Runs suites and prints their tables. With a `page`, each is written there as soon as it is done. */
export async function runSuites(names: readonly string[], settings: Settings, page?: string): Promise<void> {
  // A page that lacks a block is refused before any time is spent.
  if (page) panelsOf(readFileSync(page, "utf8"));
  const bench = new Bench(settings, scratchFolder());
  let hasRun = false;
  for (const name of names) {
    console.error(`Running ${name}`);
    const { rows, notes = [] } = await suites[name].run(bench);
    if (rows.length === 0) continue;
    hasRun = true;
    const block = toMarkdown({ rows, notes: [...notes, `Measured on ${machine()}, with seed ${settings.seed}.`] });
    console.log(`## ${suites[name].title}\n\n${block}\n`);
    if (page) publish(page, name, block);
  }
  if (!hasRun) throw new Error("These suites have no such family. docs/benchmarks.md lists the families of each.");
}

function publish(page: string, suite: string, block: string): void {
  const text = withBlock(readFileSync(page, "utf8"), suite, block);
  const { dir, name } = parse(page);
  writeFileSync(page, text);
  writeFileSync(join(dir, `${name}.svg`), plotSpeedUps(panelsOf(text)));
}

function panelsOf(text: string) {
  return Object.entries(suites).map(([name, { title }]) => ({ title, rows: rowsOf(blockOf(text, name)) }));
}

function machine(): string {
  const size = `${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${cpus()[0]?.model.trim() ?? process.arch} (${size}), ${type()}, Node ${process.versions.node}`;
}

/** A folder that goes when the process ends. */
function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "fair-matching-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(130)).on("SIGTERM", () => process.exit(143));
  return folder;
}
