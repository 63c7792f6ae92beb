// Instances reach every solver, in any language, through files in the machine's byte order.
import { readFileSync, writeFileSync } from "node:fs";
import type { Options, Problem } from "fair-matching";
import type { RankedGraph } from "./graphs.js";
import type { Matrix } from "./matrices.js";
import { range } from "./random.js";

/** Int32: leftCount, rightCount, the edge count, then the six arrays in the order of `RankedGraph`. */
export function writeGraph(file: string, graph: RankedGraph): void {
  const { leftCount, rightCount, left, right, leftRank, rightRank, leftCapacity, rightCapacity } = graph;
  const header = Int32Array.of(leftCount, rightCount, left.length);
  write(file, [header, left, right, leftRank, rightRank, leftCapacity, rightCapacity]);
}

export function readGraph(file: string): RankedGraph {
  const bytes = readFileSync(file);
  const take = reader(new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4));
  const [leftCount, rightCount, edgeCount] = take(3);
  const [left, right, leftRank, rightRank] = range(4).map(() => take(edgeCount));
  const [leftCapacity, rightCapacity] = [take(leftCount), take(rightCount)];
  return { leftCount, rightCount, left, right, leftRank, rightRank, leftCapacity, rightCapacity };
}

/** Float64: the number of matrices, their rows and their columns, then the cells row by row. */
export function writeMatrices(file: string, matrices: Matrix[]): void {
  write(file, [Float64Array.of(matrices.length, matrices[0].length, matrices[0][0].length), ...matrices.flat()]);
}

export function readMatrices(file: string): Matrix[] {
  const bytes = readFileSync(file);
  const take = reader(new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8));
  const [count, rows, columns] = take(3);
  return range(count).map(() => range(rows).map(() => take(columns).slice()));
}

/** A named problem with the options to solve it by. It is kept as JSON. */
export interface Case {
  readonly problem: Problem;
  readonly options?: Options;
}

export function writeCase(file: string, instance: Case): void {
  writeFileSync(file, JSON.stringify(instance));
}

export function readCase(file: string): Case {
  return JSON.parse(readFileSync(file, "utf8"));
}

function write(file: string, parts: ArrayBufferView[]): void {
  writeFileSync(
    file,
    Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength))),
  );
}

function reader<Numbers extends Int32Array | Float64Array>(numbers: Numbers): (count: number) => Numbers {
  let end = 0;
  return (count) => {
    end += count;
    return numbers.subarray(end - count, end) as Numbers;
  };
}
