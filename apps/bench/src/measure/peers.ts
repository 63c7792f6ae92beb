import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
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

export function lemon(folder: string, job: "fair" | "weighted"): Peer {
  const program = compile(folder, "lemon_peer");
  const methods = ["scaling", "simplex"].map((method): Command => [program, job, method]);
  return { name: "LEMON", version: versionOf([program]), needs: "g++ and liblemon-dev", methods };
}

export function igraph(folder: string): Peer {
  const program: Command = [compile(folder, "igraph_peer", "-I/usr/include/igraph", "-ligraph")];
  return { name: "igraph", version: versionOf(program), needs: "g++ and libigraph-dev", methods: [program] };
}

export function suiteSparse(folder: string): Peer {
  const program: Command = [compile(folder, "suitesparse_peer", "-lbtf")];
  return { name: "SuiteSparse", version: versionOf(program), needs: "g++ and libsuitesparse-dev", methods: [program] };
}

/** Compiles a peer into `folder`, once. If that fails, there is no program at the path that it returns. */
function compile(folder: string, name: string, ...flags: string[]): string {
  const program = join(folder, name);
  const source = packagePath(`peers/${name}.cpp`);
  if (!existsSync(program)) spawnSync("g++", ["-O3", "-march=native", "-w", "-o", program, source, ...flags]);
  return program;
}

function versionOf([program, ...args]: Command): string | undefined {
  const { status, stdout } = spawnSync(program, [...args, "version"], { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}
