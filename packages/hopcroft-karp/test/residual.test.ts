import { circulationOf } from "@fair-matching/graph/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createGraph } from "../src/index.js";
import { FAR, IN, NEAR, OUT, PORTS, Residual, Sweep } from "../src/internal.js";

/** A complete graph, so that a node's ports can span several words, after random changes. */
function changed(leftCount, rightCount, changes) {
  const edges = [...Array(leftCount * rightCount).keys()];
  const network = circulationOf(
    createGraph({
      leftCount,
      rightCount,
      left: edges.map((edge) => edge % leftCount),
      right: edges.map((edge) => Math.floor(edge / leftCount)),
      rightCapacity: Array(rightCount).fill(3),
    }),
  );
  const residual = new Residual(network);
  const isOpen = Array(network.flow.length).fill(false);
  for (const [number, kind] of changes) {
    const move = number % (2 * isOpen.length);
    const arc = move >> 1;
    if (kind === "push" && residual.has(move)) residual.push(move, residual.end(move, OUT), residual.end(move, IN), 1);
    if (kind === "open" && !isOpen[arc]) residual.open(arc);
    if (kind === "close") residual.close(arc);
    if (kind !== "push") isOpen[arc] = kind === "open";
  }
  const moves = [...Array(2 * isOpen.length).keys()].filter((move) => isOpen[move >> 1] && residual.spare(move) > 0);
  return { residual, moves };
}

test("sizes, port loops and sweeps all show just the moves of the open arcs", () => {
  const change = fc.tuple(fc.nat(), fc.constantFrom("open", "open", "push", "push", "close"));
  const shapes = [fc.integer({ min: 1, max: 140 }), fc.integer({ min: 1, max: 4 })];
  const property = fc.property(...shapes, fc.array(change, { maxLength: 3000, size: "max" }), (...input) => {
    const { residual, moves } = changed(...input);
    const nodes = Int32Array.from(residual.excess.keys());
    for (const direction of [OUT, IN]) {
      const expected = [...nodes].flatMap((node) => {
        const own = moves.filter((move) => residual.end(move, direction) === node);
        expect(residual.size[2 * node + direction]).toBe(own.length);
        return own.map((move) => [node, move, residual.end(move ^ 1, direction)]);
      });
      const looped = [];
      for (const node of nodes) {
        for (let port = residual.first(node, direction); port >= 0; port = residual.next(node, direction, port)) {
          looped.push([node, residual.moveAt(port, direction), residual.neighbour[port]]);
        }
      }
      const swept = [];
      for (const sweep = new Sweep(residual); sweep.position < nodes.length; ) {
        const count = sweep.read(nodes, nodes.length, direction);
        for (let i = 0; i < count; i++) swept.push([nodes[NEAR[i]], residual.moveAt(PORTS[i], direction), FAR[i]]);
      }
      expect(looped).toEqual(expected);
      expect(swept).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test("a narrow sweep says so if it leaves moves unread, and only then", () => {
  const isPartial = (arcs) => {
    const { residual } = changed(
      100,
      1,
      arcs.map((arc) => [2 * arc, "open"]),
    );
    const sweep = new Sweep(residual);
    const count = sweep.read(Int32Array.of(100), 1, IN, 2);
    return [count, sweep.isPartial];
  };
  expect(isPartial([0, 1, 90])).toEqual([2, true]);
  expect(isPartial([0, 90])).toEqual([2, false]);
  expect(isPartial([0, 1])).toEqual([2, false]);
});
