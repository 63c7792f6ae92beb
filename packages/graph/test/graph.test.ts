import { describe, expect, test } from "vitest";
import { createGraph, InputError } from "../src/index.js";

const base = { leftCount: 2, rightCount: 2, left: [0, 0, 1], right: [0, 1, 1] };

test("fills in the defaults", () => {
  const graph = createGraph({ ...base, groupMinimum: [1], rightGroup: [0, -1] });
  expect([graph.edgeCount, graph.groupCount]).toEqual([3, 1]);
  expect([...graph.leftCapacity, ...graph.rightMinimum]).toEqual([1, 1, 0, 0]);
  expect([...graph.groupCapacity]).toEqual([2 ** 31 - 1]);
});

test("is frozen and does not follow later changes to its input", () => {
  const left = Int32Array.of(0, 0, 1);
  const graph = createGraph({ ...base, left });
  left[0] = 1;
  expect([...graph.left]).toEqual([0, 0, 1]);
  expect(Object.isFrozen(graph)).toBe(true);
});

test("takes any kind of array, and capacities of any size", () => {
  const graph = createGraph({ ...base, right: Float64Array.of(0, 1, 1), rightCapacity: [Infinity, 2 ** 40] });
  expect([...graph.right, ...graph.rightCapacity]).toEqual([0, 1, 1, 2 ** 31 - 1, 2 ** 31 - 1]);
});

describe("names the fault", () => {
  test.each([
    [{ leftCount: -1 }, /leftCount must be a whole number from 0/],
    [{ rightCount: 1e12 }, /rightCount .* but is 1000000000000/],
    [{ left: [0, 0, 2] }, /left\[2\] must be a whole number from 0 to 1, but is 2/],
    [{ left: [0, 0.5, 1] }, /left\[1\] .* 0.5/],
    [{ left: [0, 2 ** 32, 1] }, /left\[1\] .* 4294967296/],
    [{ left: [0, "1", 1] }, /left\[1\] .* "1"/],
    [{ left: [0, 1n, 1] }, /left\[1\] .* 1n/],
    [{ right: [0, Number.NaN, 1] }, /right\[1\] .* NaN/],
    [{ right: [0, 1] }, /right.length must be 3, but is 2/],
    [{ right: "011" }, /right must be an array/],
    [{ left: { length: 1e9 } }, /left.length/],
    [{ left: [1, 0, 1], right: [1, 0, 1] }, /Edges 0 and 2 both join left 1 to right 1/],
    [{ leftCapacity: [1, -1] }, /leftCapacity\[1\]/],
    [{ leftCapacity: 2 }, /leftCapacity must be an array/],
    [{ rightMinimum: [0, 2] }, /rightMinimum\[1\] must be at most the capacity, 1/],
    [{ rightGroup: [0, 0] }, /rightGroup\[0\]/],
    [{ forced: [1, 1] }, /forced has edge 1 twice/],
    [{ capacity: [1, 1] }, /key of the graph .* "capacity"/],
  ])("%#", (change, message) => {
    expect(() => createGraph({ ...base, ...change })).toThrow(message);
    expect(() => createGraph({ ...base, ...change })).toThrow(InputError);
  });

  test.each([[undefined], [null], [3], [[]]])("when given %s", (input) => {
    expect(() => createGraph(input)).toThrow(InputError);
  });
});
