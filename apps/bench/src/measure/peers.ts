import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { SolverName } from "../solvers/solvers.js";
import type { Command } from "./measure.js";

export interface Peer {
  readonly name: string;
  /** `undefined` where it is not installed. */
  readonly version?: string;
  /** What to install to have it. */
  readonly needs: string;
  /** The fastest of these counts. */
  readonly methods: readonly Command[];
}

/** A path from this package's folder; the running code is in `dist`. */
export function packagePath(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

export function javaScript(solver: SolverName): Command {
  return [process.execPath, packagePath("dist/child.js"), solver];
}

export function npmPeer(name: SolverName): Peer {
  const { version } = JSON.parse(readFileSync(packagePath(`node_modules/${name}/package.json`), "utf8"));
  return { name, version, needs: "the workspace's dependencies", methods: [javaScript(name)] };
}

export function scipy(job: "matcher" | "sparse" | "dense"): Peer {
  const script: Command = ["python3", packagePath("peers/scipy_peer.py")];
  return { name: "SciPy", version: versionOf(script), needs: "python3 with SciPy", methods: [[...script, job]] };
}

export function plainSearch(): Peer {
  const script: Command = ["python3", packagePath("peers/plain_search.py")];
  return { name: "SciPy", version: versionOf(script), needs: "python3 with SciPy", methods: [script] };
}

/** Compiles the peer into `folder`. */
export function lemon(folder: string): Peer {
  const program = join(folder, "lemon_peer");
  spawnSync("g++", ["-O3", "-march=native", "-w", "-o", program, packagePath("peers/lemon_peer.cpp")]);
  const methods = ["scaling", "simplex"].map((method): Command => [program, method]);
  return { name: "LEMON", version: versionOf([program]), needs: "g++ and liblemon-dev", methods };
}

function versionOf([program, ...args]: Command): string | undefined {
  const { status, stdout } = spawnSync(program, [...args, "version"], { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}
